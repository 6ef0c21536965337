/** Text for a regular expression. Faker's own `fromRegExp` knows neither groups nor alternatives. */
import type { Faker } from '@faker-js/faker'

type Maker = () => string

const TOKEN =
  /\(\?(?:<?[=!]|:|<[^>]+>)|\[(?:\\.|[^\]\\])*\]|\\(?:u[\da-f]{4}|x[\da-f]{2}|p\{[^}]+\}|.)|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gis
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(,?)(\d*)\})\??$/

const PRINTABLE = Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index))

/**
 * Lookarounds and back references are passed over, so the caller has to test what it gets.
 * `spare` is how many times more than it must a part such as `a+` may repeat.
 */
export function textFor(pattern: string, faker: Faker, spare: number): string {
  const tokens: string[] = pattern.match(TOKEN) ?? []
  const flags = /\\p\{/i.test(pattern) ? 'u' : ''

  function alternatives(): Maker {
    const options: Maker[][] = [[]]
    for (let token; (token = tokens.shift()) !== undefined && token !== ')';) {
      if (token === '|') options.push([])
      else options.at(-1)!.push(repeated(atom(token)))
    }
    return () => faker.helpers.arrayElement(options).reduce((text, make) => text + make(), '')
  }

  function atom(token: string): Maker {
    if (token.startsWith('(')) {
      const group = alternatives()
      return /^\(\?<?[=!]/.test(token) ? () => '' : group
    }
    if (/^([$^]|\\[bB1-9])$/.test(token)) return () => ''
    const fitting = charactersFor(token, pattern, flags)
    return () => (fitting.length > 0 ? faker.helpers.arrayElement(fitting) : '')
  }

  function repeated(make: Maker): Maker {
    const [token, least, comma, most] = QUANTIFIER.exec(tokens[0] ?? '') ?? []
    if (!token) return make
    tokens.shift()
    const min = Number(least ?? token.startsWith('+'))
    const limit = token.startsWith('?') ? 1 : least && !comma ? min : Number(most || Infinity)
    const count = { min, max: Math.min(limit, min + spare) }
    return () => faker.helpers.multiple(make, { count }).join('')
  }

  return alternatives()()
}

function charactersFor(token: string, pattern: string, flags: string): string[] {
  const written = pattern.replace(/\\u([\da-f]{4})/gi, (_, code: string) =>
    String.fromCharCode(parseInt(code, 16)),
  )
  const matcher = new RegExp(token, flags)
  return [...new Set([...PRINTABLE, ...Array.from(written)])].filter((it) => matcher.test(it))
}
