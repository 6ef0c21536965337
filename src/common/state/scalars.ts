import type { Scalar, Wire } from './state-type.js'

/** A type that JSON already has. */
const plain = (name: string, accepts: (value: unknown) => boolean): Scalar => {
  const pass = (value: unknown) => (accepts(value) ? (value as Wire) : undefined)
  return { kind: 'scalar', name, encode: pass, decode: pass }
}

/** A type that travels as text. */
export const textual = <T>(
  name: string,
  write: (value: unknown) => string | undefined,
  read: (text: string) => T | undefined,
): Scalar => ({
  kind: 'scalar',
  name,
  encode: write,
  decode: (wire) => (typeof wire === 'string' ? read(wire) : undefined),
})

export const string = /* @__PURE__ */ plain('a string', (value) => typeof value === 'string')

export const boolean = /* @__PURE__ */ plain('a boolean', (value) => typeof value === 'boolean')

export const oneOf = (...values: (string | number | boolean)[]): Scalar =>
  plain(values.map((value) => JSON.stringify(value)).join(' or '), (value) =>
    (values as unknown[]).includes(value),
  )

export const flags = (mask: number): Scalar =>
  plain(
    `a sum of the bits of ${mask}`,
    (value) => typeof value === 'number' && (value & mask) === value,
  )

export const number: Scalar = {
  kind: 'scalar',
  name: 'a number',
  encode(value) {
    if (typeof value !== 'number') return undefined
    return Number.isFinite(value) ? value : String(value)
  },
  decode(wire) {
    if (typeof wire === 'number') return Number.isFinite(wire) ? wire : undefined
    return wire === 'NaN' || wire === 'Infinity' || wire === '-Infinity' ? Number(wire) : undefined
  },
}

// Parsing a bigint takes more than linear time, so its length is bounded.
const INTEGER = /^-?\d{1,1000}$/

export const bigint = /* @__PURE__ */ textual(
  'a bigint',
  (value) => (typeof value === 'bigint' && INTEGER.test(`${value}`) ? `${value}` : undefined),
  (text) => (INTEGER.test(text) ? BigInt(text) : undefined),
)
