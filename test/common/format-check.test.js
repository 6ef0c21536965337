import { expect, test } from 'vitest'
import { formatProblem } from '../../src/common/format/check-format.js'

test.each([
  ['number', ['', 'n', 'C2', 'd10', '#,##0.00', '.00', '0.0 %', "'#'0", '$0.00 \\;']],
  [
    'date',
    ['G', 'm', 'y', '%d', 'yyyy-MM-ddTHH:mm', "d MMM 'at' h:mm tt", 'd. M. v H:mm', "HH:mm'Z'"],
  ],
  ['dateOnly', ['d', 'D', 'M', 'Y', 'dddd', "d 'of this month'"]],
  ['timeOnly', ['t', 'T', 'mm:ss.fff', 'H\\hmm']],
])('accepts good formats for a %s', (kind, formats) => {
  expect(formats.map((format) => formatProblem(kind, format)).filter(Boolean)).toEqual([])
})

test.each([
  ['number', 'x', 'not a number format'],
  ['number', 'e10', 'not a number format'],
  ['number', 'n100', 'up to 99'],
  ['number', 'yyyy-MM-dd', 'not a number format'],
  ['number', '0.00;(0.00)', 'sections'],
  ['number', '#.##0,00', 'one run of digit placeholders'],
  ['number', '0,,', 'one run of digit placeholders'],
  ['number', '000-000', 'one run of digit placeholders'],
  ['number', "0 'kg", 'never closed'],
  ['date', 'HH\\', 'ends in a backslash'],
  ['date', 'q', 'not a standard format for a Date'],
  ['date', 'H', 'write %H'],
  ['date', 'n2', 'no date or time field'],
  ['date', 'YYYY-MM-DD', 'The year is yyyy'],
  ['date', 'DD.MM.yyyy', 'The day is d or dd'],
  ['date', 'h:mm A', 'AM or PM is tt'],
  ['date', 'HH:mm zzz', 'time zone'],
  ['date', 'yyyy-mm-dd', 'm is the minute'],
  ['date', 'HH:MM', 'M is the month'],
  ['date', 'MMMMM', 'The longest form is MMMM'],
  ['dateOnly', 'G', 'not a standard format for a DateOnly'],
  ['dateOnly', 'yyyy-MM-dd HH:mm', '"HH" in "yyyy-MM-dd HH:mm" is part of a time'],
  ['timeOnly', 'd', 'not a standard format for a TimeOnly'],
  ['timeOnly', 'ddd HH:mm', 'part of a date'],
])('refuses the %s format %s', (kind, format, reason) => {
  expect(formatProblem(kind, format)).toContain(reason)
})
