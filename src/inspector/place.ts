import { unescape } from 'node:querystring'
import { childType, shapeOf } from '../common/state/shape.js'
import { isObject, type Fields } from '../common/objects.js'
import {
  describePath,
  type ObjectType,
  type Path,
  type StateType,
} from '../common/state/state-type.js'
import { MASK } from '../server/logging/masked-copy.js'
import {
  isSensitiveMember,
  isSensitiveName,
  isSensitiveObject,
} from '../server/logging/sensitive.js'
import { MAX_TEXT, shortened } from './limits.js'

/** Where a value stands in a message, which decides whether it may be shown. */
export class Place {
  /** @param passwords The members that the page's password boxes are bound to. */
  constructor(
    private readonly passwords: readonly string[],
    private readonly type?: StateType,
    private readonly steps: Path = [],
    readonly isMasked = false,
  ) {}

  get path(): string {
    return shortened(describePath(this.steps))
  }

  /** A root of its own on the same page, such as an argument. */
  beside(name: string, type: StateType | undefined, isMasked = false): Place {
    return new Place(this.passwords, type, [name], isMasked || this.#isSecretName(name))
  }

  /** @param container The value at this place. */
  child(container: object, key: string | number): Place {
    const shape = this.type && shapeOf(this.type, container)
    // A Map's entry is a pair, whose first item names the second.
    const name = key === 1 && shape?.kind === 'tuple' ? (container as Fields)[0] : key
    const isSecret =
      typeof name === 'string' &&
      (this.#isSecretName(name) || (shape?.kind === 'object' && isSecretMember(shape, name)))
    const type = shape && childType(shape, key)
    return new Place(this.passwords, type, [...this.steps, key], this.isMasked || isSecret)
  }

  /** The start of the value's JSON. No more of the value is visited than that shows. */
  show(value: unknown): string {
    let text = ''
    for (const piece of this.#pieces(value)) if ((text += piece).length > MAX_TEXT) break
    return shortened(text)
  }

  *#pieces(value: unknown): Generator<string> {
    if (this.isMasked) return yield MASK
    if (!isObject(value)) return yield JSON.stringify(value ?? null)
    const isList = Array.isArray(value)
    let separator = ''
    yield isList ? '[' : '{'
    for (const key of keysOf(value)) {
      yield isList ? separator : `${separator}${key}: `
      yield* this.child(value, key).#pieces(value[key])
      separator = ', '
    }
    yield isList ? ']' : '}'
  }

  #isSecretName(name: string): boolean {
    return isSensitiveName(name) || this.passwords.includes(name)
  }
}

export const keysOf = (container: object): Iterable<string | number> =>
  Array.isArray(container) ? container.keys() : Object.keys(container)

/** A member that the type lacks is a seal, a lock or a proof. */
function isSecretMember({ class: type, members }: ObjectType, name: string): boolean {
  const member = members.find((it) => it.name === name)
  if (!member || member.protection) return true
  const instance = type && (Object.create(type.prototype as object) as object)
  return !!instance && (isSensitiveObject(instance) || isSensitiveMember(instance, name))
}

/** The address, without the parameters whose names tell of a secret. */
export function maskedUrl(url: string, routeParameters: object = {}): string {
  const secrets = Object.entries(routeParameters).flatMap(([name, value]) =>
    isSensitiveName(name) ? String(value).split('/') : [],
  )
  const masked = url
    .replace(/(?<=^[^?]*\/)[^/?]+/g, (part) => (secrets.includes(unescape(part)) ? MASK : part))
    .replace(/(?<=[?&])([^=&]+)=[^&]*/g, (pair, name: string) =>
      isSensitiveName(unescape(name)) ? `${name}=${MASK}` : pair,
    )
  return shortened(masked)
}
