/** What a service is asked for by: its class, abstract or not, or a constant for an interface. */
export type Token<Service = unknown> =
  (abstract new (...args: never[]) => Service) | symbol | string

export const nameOf = (token: Token): string =>
  typeof token === 'function'
    ? token.name
    : typeof token === 'symbol'
      ? (token.description ?? 'a symbol')
      : token
