/** Tells from headers which of a browser's cookies a response changes. */
import type { ServerResponse } from 'node:http'
import { digestOf } from '../security/digest.js'

const pairsIn = (header = ''): string[] => header.split(';').map((pair) => pair.trim())
const nameOf = (pair: string): string => pair.split('=', 1)[0]!

export const setCookiesOf = (response: ServerResponse): string[] =>
  [response.getHeader('set-cookie') ?? []].flat().map(String)

/**
 * Digests of the cookies in a `Cookie` header that a response replaces or removes. Gives nothing if
 * it changes none and adds none, as when a session is only prolonged.
 */
export function cookiesReplaced(header: string | undefined, set: string[]): string[] | undefined {
  const held = pairsIn(header)
  const changed = set.flatMap((cookie) => {
    const [pair = '', ...attributes] = pairsIn(cookie)
    const isHeld = held.some((other) => nameOf(other) === nameOf(pair))
    return (attributes.some(isExpiry) ? isHeld : !held.includes(pair)) ? nameOf(pair) : []
  })
  if (changed.length === 0) return undefined
  return held.filter((pair) => changed.includes(nameOf(pair))).map((pair) => digestOf(pair))
}

function isExpiry(attribute: string): boolean {
  const [name = '', value = ''] = attribute.split('=')
  if (/^max-age$/i.test(name)) return Number(value) <= 0
  return /^expires$/i.test(name) && Date.parse(value) <= Date.now()
}

export const holdsAny = (header: string, digests: readonly string[]): boolean =>
  pairsIn(header).some((pair) => digests.includes(digestOf(pair)))
