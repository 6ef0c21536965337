import { roundDigits } from './digits.js'
import type { Locale } from './locale.js'
import { numberLayout } from './number-layout.js'
import { perFormat } from './per-format.js'
import { looseSource, normalize } from './typed-text.js'

/** Room for any `number` in any format. Longer text would only be slow to refuse. */
const MAX_LENGTH = 1000

/**
 * Reads typed text into invariant decimal text, from which the caller makes an exact value of any
 * numeric type. The format's symbols and the group separators are optional, but a misplaced
 * separator is refused: whoever types `1.5` into a German page does not mean 15.
 *
 * @example
 * parseNumberText(german, '-1.234,50 €', 'c') // '-1234.5'
 */
export function parseNumberText(locale: Locale, text: string, format = ''): string | undefined {
  return text.length > MAX_LENGTH ? undefined : readerOf(locale.culture, format)(normalize(text))
}

const readerOf = /* @__PURE__ */ perFormat((culture, format) => {
  const { positive, decimal, group, width, scale } = numberLayout(culture, format)
  const [last, others] = culture.groupSizes
  const source = (text: string) => looseSource(normalize(text))

  const separator = `[ ${source(group)}]`
  // `0,125` is a fraction from another culture, unless the format itself pads that far.
  const first = width > last ? '\\d' : '[1-9]'
  const grouped = `${first}\\d{0,${others - 1}}(?:${separator}\\d{${others}})*${separator}\\d{${last}}`
  const pattern = new RegExp(
    `^([-+]??) ?(?:${source(positive[0])})? ?([-+]?) ?` +
      `(\\d*?|${grouped})(?:${source(decimal)}(\\d*?))?` +
      ` ?(?:${source(positive[1])})? ?(-?)$`,
  )

  return (text: string) => {
    const [, outer = '', inner = '', left = '', right = '', trailing = ''] =
      pattern.exec(text) ?? []
    const sign = outer + inner + trailing
    if (sign.length > 1 || !(left || right)) return undefined

    const [whole, fraction] = roundDigits(`${left.replace(/\D/g, '')}.${right}`, { scale: -scale })
    const minus = sign === '-' && (whole || fraction) ? sign : ''
    return minus + (whole || '0') + (fraction && `.${fraction}`)
  }
})
