import type { Rounding } from './digits.js'
import type { Culture, NumberStyle } from './locale.js'

/** What a format string asks for, in one culture. */
interface NumberLayout extends NumberStyle, Rounding {
  readonly grouped?: boolean
  /** Digits always shown before the point, as `places` are after it. */
  readonly width: number
}

export const STANDARD_FORMAT = /^([cdfgnp])(\d\d?)?$/

/** Text, one run of digit placeholders, text. A letter with a count is never a custom format. */
export const CUSTOM_FORMAT =
  /^(?![a-z]\d*$)((?:'[^']*'|"[^"]*"|\\.|[^#0'"\\;])*?)(?=\.?[#0])([#0]*(?:,[#0]+)*)(?:\.([#0]+))?(?!,)((?:'[^']*'|"[^"]*"|\\.|[^#0'"\\;])*)$/i

export function numberLayout(culture: Culture, format: string): NumberLayout {
  const [, letter, count] = STANDARD_FORMAT.exec(format.toLowerCase() || 'g') ?? []
  if (!letter) return customLayout(culture.number, format)

  const style =
    letter === 'c' ? culture.currency : letter === 'p' ? culture.percent : culture.number
  const base = { ...style, width: 1, places: 0, scale: letter === 'p' ? 2 : 0 }
  if (letter === 'g') return { ...base, precision: Number(count ?? 0) }
  if (letter === 'd') return { ...base, width: Number(count ?? 1), maxPlaces: 0 }
  const places = Number(count ?? style.places)
  return { ...base, places, maxPlaces: places, grouped: letter !== 'f' }
}

function customLayout(style: NumberStyle, format: string): NumberLayout {
  const match = CUSTOM_FORMAT.exec(format)
  if (!match) throw new RangeError(`"${format}" is not a number format.`)
  const [, before = '', whole = '', fraction = '', after = ''] = match

  let scale = 0
  const unquote = (text: string) =>
    text.replace(/'[^']*'|"[^"]*"|\\.|%/g, (token) => {
      if (token !== '%') return token.slice(1, token[0] === '\\' ? 2 : -1)
      scale = 2
      return token
    })
  const prefix = unquote(before)
  const suffix = unquote(after)

  return {
    ...style,
    positive: [prefix, suffix],
    negative: [style.negative[0] + prefix, suffix + style.negative[1]],
    scale,
    grouped: whole.includes(','),
    width: whole.replace(/^[#,]+|,/g, '').length,
    places: fraction.lastIndexOf('0') + 1,
    maxPlaces: fraction.length,
  }
}
