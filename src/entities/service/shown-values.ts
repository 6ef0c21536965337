/** Values as users read them: in their culture and time zone, and as the field's `display` says. */
import { formatOf } from '../../common/display/formats.js'
import { format } from '../../common/expressions/dotnet/strings.js'
import { formatDayjs } from '../../common/format/dayjs.js'
import { formatNumber } from '../../common/format/numbers.js'
import { OWN_FILE } from '../../common/texts/own-texts.js'
import { rowAt } from '../model/lookup.js'
import type { Field, Path, Row } from '../model/model.js'
import { itemOf } from '../model/value-types.js'
import { toText } from '../values/write-value.js'
import type { Caller } from './caller.js'
import { enumLabelOf } from './labels.js'

/** The caller has to be that of a request. */
export function shownValue(caller: Caller, field: Field, value: unknown): string {
  if (value == null) return caller.translate(field.display.nullDisplayText ?? '')
  if (field.type === 'list') {
    const item = itemOf(field)
    return (value as unknown[]).map((each) => shownValue(caller, item, each)).join(', ')
  }
  const pattern = formatOf(field.display)
  const write = (given?: string) => written(caller, field, value, given)
  // `{0:n1} kg` is a whole text, and not the format of a number.
  return pattern?.includes('{0') ? format(pattern, write) : write(pattern)
}

/** Empty where the path leads to no row. */
export function shownAt(caller: Caller, { via, field }: Path, row: Row | null): string {
  const end = rowAt(via, row)
  return end ? shownValue(caller, field, end[field.name]) : ''
}

function written(caller: Caller, field: Field, value: unknown, pattern?: string): string {
  const { locale } = caller.context!
  switch (field.type) {
    case 'int':
    case 'long':
    case 'double':
    case 'decimal':
      return formatNumber(locale, value as number, pattern)
    case 'dateTime':
      return formatDayjs(
        locale,
        value as Date,
        pattern ?? (field.display.hint?.toLowerCase() === 'date' ? 'd' : 'g'),
      )
    case 'date':
    case 'time':
      return formatDayjs(locale, value as Date, pattern)
    case 'boolean':
      return caller.texts.get(`${OWN_FILE}.${value ? 'Yes' : 'No'}`)
    case 'enum':
      return enumLabelOf(caller, field, value)
    default:
      return toText(field, value)
  }
}
