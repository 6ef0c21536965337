/** A spreadsheet rewrites the ISO dates of a file that it saves, in its own country's form. */

const DATE = /^(\d{4}|\d\d?)([./-]) ?(\d\d?)\2 ?(\d{4}|\d\d?)(?:,? (.+))?$/
const TIME = /^(\d\d?)(:\d\d(?::\d\d(?:\.\d+)?)?)(?:\s?([ap])m)?$/i

type DateOrder = 'dayFirst' | 'monthFirst'

const pad = (part: string | number): string => String(part).padStart(2, '0')

/** `9:30 PM` gives `21:30`. */
export function isoTime(text: string): string {
  const [, hour, rest, half] = TIME.exec(text) ?? []
  if (hour === undefined || (half && Number(hour) > 12)) return text
  return `${pad(half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : hour)}${rest}`
}

function evidentOrder(text: string): DateOrder | undefined {
  const [, first = '', mark, second, year = ''] = DATE.exec(text) ?? []
  if (first.length === 4 || year.length !== 4) return undefined
  if (mark === '.' || Number(first) > 12) return 'dayFirst'
  return Number(second) > 12 ? 'monthFirst' : undefined
}

/**
 * Respells dates as ISO 8601. Unless the user has `chosen`, `all` the file's dates decide what
 * `1/2/2030` means, or it stays as it is.
 */
export function dateSpeller(all: readonly string[], chosen?: DateOrder) {
  const evident = new Set(chosen ? [chosen] : all.flatMap((text) => evidentOrder(text) ?? []))
  const [usual] = evident.size === 1 ? evident : []

  return (text: string): string => {
    const [, first = '', mark, second = '', third = '', time] = DATE.exec(text) ?? []
    const iso = (year: string, month: string, day: string) =>
      `${year}-${pad(month)}-${pad(day)}${time ? ` ${isoTime(time)}` : ''}`
    if (first.length === 4) return iso(first, second, third)
    const order =
      (mark === '.' ? chosen : undefined) ??
      evidentOrder(text) ??
      (pad(first) === pad(second) ? 'dayFirst' : usual)
    if (third.length !== 4 || !order) return text
    return order === 'dayFirst' ? iso(third, second, first) : iso(third, first, second)
  }
}
