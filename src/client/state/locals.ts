import { remembered } from '../../common/remembered.js'
import type { Scope } from '../view/scope.js'

const locals = new WeakMap<Scope, Record<number, { value: unknown }>>()

/** Where a markup control keeps a property that its user has not bound. It is no part of the state. */
export function local(scope: Scope, id: number, initial: unknown): { value: unknown } {
  return (remembered(locals, scope, () => ({}))[id] ??= { value: initial })
}
