import 'reflect-metadata'
import type { StateType } from '../../common/state/state-type.js'
import { objectTypesIn } from './object-types.js'
import { verifyAccess } from './restrictions.js'

type Secrecy = 'hidden' | 'signed' | 'encrypted'

const SECRECY = Symbol('secrecy')

export function noteSecrecy(target: object, member: string | symbol | undefined, secrecy: Secrecy) {
  if (member !== undefined) Reflect.defineMetadata(SECRECY, secrecy, target, member)
}

export const hasSecrecy = (owner: object, member: string): boolean =>
  Reflect.hasMetadata(SECRECY, owner, member)

/** Whether a decorator keeps this member's value from the browser. */
export function isSecret(owner: object, member: string): boolean {
  const secrecy: unknown = Reflect.getMetadata(SECRECY, owner, member)
  return secrecy === 'hidden' || secrecy === 'encrypted'
}

/**
 * The compiler cannot see a decorator that is hidden behind a plain function type or compiled into
 * a package. Such an app must not start, since it would send what it means to keep.
 */
export function verifySecrecy(state: StateType): void {
  for (const object of objectTypesIn(state)) {
    verifyAccess(object)
    const { class: type, members, name: typeName } = object
    for (const { name, protection } of members) {
      const wanted: unknown = type && Reflect.getMetadata(SECRECY, type.prototype as object, name)
      if (wanted === undefined || wanted === protection) continue
      throw new Error(
        `${typeName}.${name} is marked as ${wanted as Secrecy} in a way that the compiler cannot ` +
          "see. Put @Bind or @Protect directly on the member, in the app's own source.",
      )
    }
  }
}
