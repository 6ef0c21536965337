import { roundDigits } from './digits.js'
import type { Culture, Locale, NumberStyle } from './locale.js'
import { numberLayout } from './number-layout.js'
import { perFormat } from './per-format.js'

/** As much of `Decimal` as formatting needs, so that a page without one ships no decimal.js. */
interface DecimalLike {
  toFixed(): string
}

/**
 * Shows a number in a standard (`n c p d f g`) or custom (`#,##0.00`) format. Without one it shows
 * every digit, ungrouped.
 *
 * @example
 * formatNumber(german, -1234.5, 'c') // '-1.234,50 €'
 */
export function formatNumber(
  locale: Locale,
  value: number | bigint | DecimalLike | null | undefined,
  format?: string | null,
): string {
  if (value == null) return ''
  return writerOf(
    locale.culture,
    format ?? '',
  )(typeof value === 'object' ? value.toFixed() : `${value}`)
}

/** Not negative, with no exponent and no zeros to strip. */
const SIMPLE = /^[1-9]\d*(?:\.\d*[1-9])?$/

const writerOf = /* @__PURE__ */ perFormat((culture, format) => {
  const layout = numberLayout(culture, format)
  const { scale, precision, maxPlaces = Infinity, width, places, grouped, decimal } = layout

  function layOut(whole: string, fraction: string, affixes: NumberStyle['positive']): string {
    const left = whole.length < width ? whole.padStart(width, '0') : whole
    const right = fraction.length < places ? fraction.padEnd(places, '0') : fraction
    const digits =
      (grouped ? inGroups(left, layout.group, culture) : left) + (right && decimal + right)
    return affixes[0] + (digits || '0') + affixes[1]
  }

  return (text: string) => {
    // Most numbers need no rounding, which is the slow part.
    if (scale === 0 && !precision && SIMPLE.test(text)) {
      const point = text.indexOf('.')
      if (point < 0) return layOut(text, '', layout.positive)
      if (text.length - point - 1 <= maxPlaces)
        return layOut(text.slice(0, point), text.slice(point + 1), layout.positive)
    }
    // NaN and Infinity have no digits to lay out.
    if (!/\d/.test(text)) return text
    const [whole, fraction] = roundDigits(text, layout)
    const isNegative = text[0] === '-' && (whole || fraction)
    return layOut(whole, fraction, isNegative ? layout.negative : layout.positive)
  }
})

function inGroups(digits: string, separator: string, { groupSizes }: Culture): string {
  for (let at = digits.length - groupSizes[0]; at > 0; at -= groupSizes[1]) {
    digits = digits.slice(0, at) + separator + digits.slice(at)
  }
  return digits
}
