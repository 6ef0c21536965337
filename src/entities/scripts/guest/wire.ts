/**
 * Only text passes into and out of QuickJS. It is JSON, in which what JSON lacks is a string with
 * a mark and a letter in front. Both sides load this module.
 */
const MARK = '\u0001'

/** A decimal with more digits than a number keeps. It can be shown and stored, but not rounded by accident. */
export class LongDecimal {
  constructor(readonly digits: string) {}

  toString(): string {
    return this.digits
  }

  toJSON(): string {
    return this.digits
  }

  valueOf(): never {
    throw new TypeError(
      `${this.digits} has more digits than a number keeps. To round it, write Number(String(value)).`,
    )
  }
}

function marked(this: Record<string, unknown>, key: string, json: unknown): unknown {
  const value = this[key]
  if (value instanceof Date) return `${MARK}t${value.getTime()}`
  if (value instanceof LongDecimal) return `${MARK}d${value.digits}`
  if (typeof value === 'bigint') return `${MARK}b${value}`
  if (typeof value === 'number' && !Number.isFinite(value)) return `${MARK}n${value}`
  return typeof json === 'string' && json[0] === MARK ? `${MARK}s${json}` : json
}

const READERS: Readonly<Record<string, (text: string) => unknown>> = {
  t: (text) => new Date(Number(text)),
  d: (text) => new LongDecimal(text),
  b: BigInt,
  n: Number,
  s: String,
}

const unmarked = (_key: string, json: unknown): unknown =>
  typeof json === 'string' && json[0] === MARK ? READERS[json[1]!]!(json.slice(2)) : json

export const encode = (value: unknown): string => JSON.stringify(value, marked)

export const decode = (text: string): unknown =>
  JSON.parse(text, text.includes('\\u0001') ? unmarked : undefined)
