import type { Formatting } from './field-display.js'

const NAMED_FORMATS = new Map([
  ['currency', 'c'],
  ['percent', '#,0.##%'],
  ['number', 'n'],
  ['date', 'd'],
])

/** As `FormatString` takes it. */
export function formatOf({ dataFormatString, dayjsFormat }: Formatting): string | undefined {
  if (dayjsFormat !== undefined) return `dayjs:${dayjsFormat}`
  const format = dataFormatString?.replace(/^\{0:([^{}]*)\}$/, '$1')
  return NAMED_FORMATS.get(format ?? '') ?? format
}
