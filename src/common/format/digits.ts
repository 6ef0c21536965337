export interface Rounding {
  /** The power of ten to multiply by first: 2 for a percentage. */
  readonly scale: number
  /** Decimal places to keep; all of them if absent. */
  readonly maxPlaces?: number
  /** Significant digits to keep instead. */
  readonly precision?: number
}

/**
 * Rounds decimal text half away from zero, and gives the digits on each side of the point with no
 * sign and no outer zeros. Working on text keeps long values exact, and rounds 1.005 as it is
 * written and not as the float just below it.
 *
 * @example
 * roundDigits('-1.005', { scale: 0, maxPlaces: 2 }) // ['1', '01']
 * roundDigits('5e-7', { scale: 2 }) // ['', '00005']
 */
export function roundDigits(
  text: string,
  { scale, maxPlaces = Infinity, precision }: Rounding,
): [whole: string, fraction: string] {
  const [, whole = '', fraction = '', exponent = ''] = /^-?(\d*)\.?(\d*)e?(.*)/.exec(text) ?? []
  let digits = whole + fraction
  let point = whole.length + +exponent + scale
  if (point < 0) {
    digits = '0'.repeat(-point) + digits
    point = 0
  }

  const end = precision ? digits.search(/[1-9]|$/) + precision : point + maxPlaces
  let kept = digits.slice(0, end)
  if (digits.charAt(end) >= '5') {
    kept = `${BigInt(kept) + 1n}`.padStart(end, '0')
    point += kept.length - end
  }
  return [
    kept.slice(0, point).padEnd(point, '0').replace(/^0+/, ''),
    kept.slice(point).replace(/0+$/, ''),
  ]
}
