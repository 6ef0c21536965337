/** A method gets one wrapper, however many decorators on it and on its class observe it. */
import { ViewModelBase } from '../view-model-base.js'
import { isReported, reportCall, type Method, type Observation } from './report-call.js'
import { wrappers } from './wrappers.js'

type Body = Method['body']

/** What was said first, which is what stands closest to the method, takes precedence. */
export function observeMethod(
  holder: object,
  member: string,
  given: Body,
  said: Observation,
): Body {
  const earlier = wrappers.get(given)
  const body = earlier?.body ?? given
  const type = typeof holder === 'function' ? holder : holder.constructor
  const method: Method = {
    ...said,
    ...earlier,
    holder,
    member,
    body,
    name: `${type.name}.${member}`,
  }

  function wrapper(this: unknown, ...args: unknown[]): unknown {
    return isReported(method) ? reportCall(method, this, args) : body.apply(this, args)
  }
  Object.defineProperties(wrapper, { name: { value: body.name }, length: { value: body.length } })
  wrappers.set(wrapper, method)
  return wrapper
}

/** Inherited methods are wrapped in the class itself, so that its base stays unobserved. */
export function observeClass(type: { readonly prototype: unknown }, said: Observation): void {
  const prototype = type.prototype as object
  const observe = (holder: object, members: Iterable<[string, PropertyDescriptor]>) => {
    for (const [member, descriptor] of members) {
      if (member === 'constructor' || !isMethod(descriptor)) continue
      const value = observeMethod(holder, member, descriptor.value as Body, said)
      Object.defineProperty(holder, member, { ...descriptor, value })
    }
  }
  observe(prototype, new Map(inheritedMembers(prototype)))
  observe(type, ownMembers(type))
}

/** An enumerable one is a static member that holds a function, which may be a class. */
const isMethod = ({ value, enumerable }: PropertyDescriptor): boolean =>
  typeof value === 'function' && !enumerable

const ownMembers = (holder: object) => Object.entries(Object.getOwnPropertyDescriptors(holder))

/** From the furthest base on. */
function inheritedMembers(prototype: object | null): [string, PropertyDescriptor][] {
  if (!prototype || prototype === Object.prototype || prototype === ViewModelBase.prototype)
    return []
  const base = Object.getPrototypeOf(prototype) as object | null
  return [...inheritedMembers(base), ...ownMembers(prototype)]
}
