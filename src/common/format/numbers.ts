import { roundDigits } from './digits.js'
import type { Culture, Locale } from './locale.js'
import { perFormat } from './memoize.js'
import { numberLayout } from './number-layout.js'

export { parseNumberText } from './parse-numbers.js'

/** As much of `Decimal` as formatting needs, so that a page without one ships no decimal.js. */
export interface DecimalLike {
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
  format = '',
): string {
  if (value == null) return ''
  const text = typeof value === 'object' ? value.toFixed() : `${value}`
  // NaN and Infinity have no digits to lay out.
  return /\d/.test(text) ? writerOf(locale.culture, format)(text) : text
}

const writerOf = /* @__PURE__ */ perFormat((culture, format) => {
  const layout = numberLayout(culture, format)
  return (text: string) => {
    const [whole, fraction] = roundDigits(text, layout)
    const isNegative = text[0] === '-' && (whole || fraction)
    const [prefix, suffix] = isNegative ? layout.negative : layout.positive

    const left = whole.padStart(layout.width, '0')
    const right = fraction.padEnd(layout.places, '0')
    const digits =
      (layout.grouped ? inGroups(left, layout.group, culture) : left) +
      (right && layout.decimal + right)
    return prefix + (digits || '0') + suffix
  }
})

function inGroups(digits: string, separator: string, { groupSizes }: Culture): string {
  for (let at = digits.length - groupSizes[0]; at > 0; at -= groupSizes[1]) {
    digits = digits.slice(0, at) + separator + digits.slice(at)
  }
  return digits
}
