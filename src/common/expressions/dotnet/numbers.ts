import type { Decimal } from '../../values/decimal.js'

export type Convertible = string | number | bigint | boolean | Decimal | null | undefined

/** Null is zero, as for .NET's `Convert`. Text that is no number is NaN. */
export const toNumber = (value: Convertible): number => Number(value ?? 0)

export const round = (value: number, places?: number): number =>
  places === undefined ? Math.round(value) : Number(value.toFixed(places))

export const absOfBigInt = (value: bigint): bigint => (value < 0n ? -value : value)

export const toBoolean = (value: Exclude<Convertible, string>): boolean => toNumber(value) !== 0
