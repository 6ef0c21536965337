import type { Links } from '../../common/state/state-type.js'

/** A class that extends this adds its private fields to the object that it is given. */
const Existing = function (object: object) {
  return object
} as unknown as new (object: object) => object

/**
 * The links from JSON to live objects. A private field is as invisible as an entry in a `WeakMap`,
 * but each postback looks up every row, and this costs neither that nor the collector any time.
 */
class Link extends Existing {
  #live: object | undefined

  static get(wire: object): object | undefined {
    return #live in wire ? wire.#live : undefined
  }

  static set(wire: object, live: object): void {
    const link = #live in wire ? wire : new Link(wire)
    link.#live = live
  }
}

export const links: Links = Link
