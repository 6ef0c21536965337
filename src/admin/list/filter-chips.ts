/** Says each part of a filter in words, whether an editor made it or someone wrote it into the address. */
import { formatDate } from '../../common/format/dates.js'
import { wallClock } from '../../common/format/time-zone.js'
import type { AdminText } from '../../common/texts/admin-texts.js'
import type { Field, Path, Relation } from '../../entities/model/model.js'
import { equals } from '../../entities/query/condition.js'
import type { Clause, Filter, Operator } from '../../entities/query/filter-syntax.js'
import { Selection } from '../../entities/query/selection.js'
import type { Caller } from '../../entities/service/caller.js'
import { keyOf } from '../../entities/service/keys.js'
import { loadRows } from '../../entities/service/load.js'
import { shownAt, shownValue } from '../../entities/service/shown-values.js'
import { readValue } from '../../entities/values/read-value.js'
import { say } from '../shell/wording.js'
import type { ListColumn } from './columns.js'
import { filterOf } from './filter-parts.js'

export interface ListChip {
  /** Its part of the filter. */
  filter: string
  text: string
}

const WORDINGS: Partial<Record<Operator, AdminText>> = {
  '=': 'AdminList.Is',
  '=in=': 'AdminList.Is',
  '!=': 'AdminList.IsNot',
  '=out=': 'AdminList.IsNot',
  '=*': 'AdminList.Contains',
  '>=': 'AdminList.AtLeast',
  '<=': 'AdminList.AtMost',
}

/** Each name is a query of its own. */
const MOST_NAMED = 10

export async function chipOf(
  caller: Caller,
  columns: readonly ListColumn[],
  part: Filter,
): Promise<ListChip> {
  const filter = filterOf([part])
  const text = part.kind === 'clause' ? await inWords(caller, columns, part) : undefined
  return { filter, text: text ?? filter }
}

async function inWords(caller: Caller, columns: readonly ListColumn[], part: Clause) {
  const wording = WORDINGS[part.operator]
  if (!wording || part.values.length > MOST_NAMED) return undefined
  for (const column of columns) {
    const show = showerOf(caller, column, part.path.toLowerCase())
    if (!show) continue
    const values: string[] = []
    for (const value of part.values)
      values.push(value === null ? say(caller, 'AdminList.Empty') : await show(value))
    return say(caller, wording, column.title, values.join(', '))
  }
  return undefined
}

function showerOf(caller: Caller, column: ListColumn, path: string) {
  const isAt = (...steps: readonly { name: string }[]) =>
    steps.map(({ name }) => name.toLowerCase()).join('.') === path
  if (!column.relation)
    return isAt(column.field) && ((text: string) => valueIn(caller, column.field, text))
  const { field, relation, naming } = column
  if ((field && isAt(field)) || isAt(relation, relation.target.key))
    return (text: string) => nameOfRow(caller, relation, naming, text)
  return (
    isAt(relation, ...naming.via, naming.field) &&
    ((text: string) => valueIn(caller, naming.field, text))
  )
}

function valueIn(caller: Caller, field: Field, text: string): string {
  const value = readValue(field, text)
  if (value === undefined || field.type === 'string') return text
  if (!(value instanceof Date)) return shownValue(caller, field, value)
  const { locale } = caller.context!
  const { hour, minute } = wallClock(value, locale.timeZone)
  const endsDay = (hour === 0 && minute === 0) || (hour === 23 && minute === 59)
  return formatDate(locale, value, endsDay ? 'd' : 'g')
}

async function nameOfRow(caller: Caller, { target }: Relation, naming: Path, text: string) {
  const key = keyOf(target, text)
  if (key === undefined) return text
  const selection = new Selection(target)
  selection.addPath(naming)
  const [row] = await loadRows(caller, selection, { where: equals(target.key, key) })
  return shownAt(caller, naming, row ?? null) || text
}
