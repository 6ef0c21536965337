import type { InjectionToken } from './tsyringe.js'

/** What a service is asked for by: its class, abstract or not, or a constant for an interface. */
export type Token<Service = unknown> =
  (abstract new (...args: never[]) => Service) | InjectionToken<Service>

export function nameOf(token: Token): string {
  if (typeof token === 'symbol') return token.description ?? 'a symbol'
  if (typeof token === 'object') return 'a token that is neither a class, a symbol nor a string'
  return typeof token === 'function' ? token.name : token
}
