import { parseDate, parseDateOnly, parseTimeOnly } from '../../common/format/parse-dates.js'
import type { Reader } from './readers.client.js'

export const dateReader: Reader = {
  read: (text, { locale, format, previous }) =>
    parseDate(locale, text, format, previous as Date | null | undefined),
  problem: 'Enter a valid date.',
}

export const dateOnlyReader: Reader = {
  read: (text, { locale, format }) => parseDateOnly(locale, text, format),
  problem: 'Enter a valid date.',
}

export const timeOnlyReader: Reader = {
  read: (text, { locale, format }) => parseTimeOnly(locale, text, format),
  problem: 'Enter a valid time.',
}
