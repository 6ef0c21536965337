import type { Scope } from '../view/scope.js'

const locals = new WeakMap<Scope, Record<number, { value: unknown }>>()

/** Where a markup control keeps a property that its user has not bound. It is no part of the state. */
export function local(scope: Scope, id: number, initial: unknown): { value: unknown } {
  if (!locals.has(scope)) locals.set(scope, {})
  return (locals.get(scope)![id] ??= { value: initial })
}
