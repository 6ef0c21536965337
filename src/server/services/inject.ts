import type { MemberDecorator } from '../decorators.js'
import type { Token } from './token.js'
import { inject as injectParameter, type InjectionToken } from './tsyringe.js'

const PROPERTY_TOKEN = Symbol('property token')

/**
 * Has a property filled after construction, or names the token of a property or a parameter.
 *
 * @example
 * class Checkout {
 *   @inject() mailer!: Mailer
 *   constructor(@inject('apiKey') private apiKey: string) {}
 * }
 */
export const inject =
  (token?: Token): MemberDecorator<'inject'> =>
  (target, member, index) => {
    // Recorded without a token too, or a base class's record for this position would apply.
    if (typeof index === 'number') injectParameter(token as InjectionToken)(target, member, index)
    else if (token !== undefined) Reflect.defineMetadata(PROPERTY_TOKEN, token, target, member!)
  }

export const propertyToken = (instance: object, member: string): Token | undefined =>
  Reflect.getMetadata(PROPERTY_TOKEN, instance, member) as Token | undefined

/** What any of tsyringe's parameter decorators recorded, in its own form. */
export function parameterDescriptor(type: object, index: number): unknown {
  const all = Reflect.getMetadata('injectionTokens', type) as { token?: unknown }[] | undefined
  const descriptor = all?.[index]
  return typeof descriptor === 'object' && descriptor.token === undefined ? undefined : descriptor
}
