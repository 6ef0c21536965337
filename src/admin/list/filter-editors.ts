/** Which inputs each column gets. */
import type { Field, Links, Path, Reference } from '../../entities/model/model.js'
import { inOptionList } from '../../entities/query/model-conditions.js'
import { Selection } from '../../entities/query/selection.js'
import { follows } from '../../entities/security/rights.js'
import type { Caller } from '../../entities/service/caller.js'
import { listRows } from '../../entities/service/read.js'
import { shownAt, shownValue } from '../../entities/service/shown-values.js'
import { keyText, toText } from '../../entities/values/write-value.js'
import { can } from '../shell/abilities.js'
import type { ListColumn } from './columns.js'
import { ListFilterEditor, type ListFilterKind } from './filter-editor.js'

/** Beyond this, rows are found by a part of their name. */
const MOST_CHOICES = 50

const KINDS: Partial<Record<Field['type'], ListFilterKind>> = {
  string: 'text',
  guid: 'exact',
  boolean: 'choice',
  enum: 'choices',
  int: 'whole',
  long: 'whole',
  double: 'number',
  decimal: 'number',
  date: 'date',
  dateTime: 'dateTime',
  time: 'time',
}

type Outline = Pick<ListFilterEditor, 'id' | 'kind' | 'choices'>

export async function editorsFor(caller: Caller, columns: readonly ListColumn[]) {
  const editors: ListFilterEditor[] = []
  for (const column of columns) {
    const { title, display, field } = column
    if (display.column?.filterable === false) continue
    if (field && !caller.rights.allows(field, 'query')) continue
    const outline = column.relation
      ? await byRelation(caller, column)
      : byValue(caller, column.field)
    if (outline) editors.push(Object.assign(new ListFilterEditor(), { title, ...outline }))
  }
  return editors
}

function byValue(caller: Caller, field: Field, id = field.jsonName): Outline | undefined {
  const kind = KINDS[field.type]
  const values =
    field.type === 'boolean' ? [true, false] : (field.enum?.members.map((it) => it.value) ?? [])
  const choices = values.map((it) => ({
    value: toText(field, it),
    text: shownValue(caller, field, it),
  }))
  return kind && { id, kind, choices }
}

async function byRelation(caller: Caller, column: ListColumn & { naming: Path }) {
  const { field, naming } = column
  const relation = column.relation!
  const { target, jsonName } = relation
  if (!follows(caller.rights, relation, 'query')) return undefined

  const choices = await fewChoices(caller, relation, naming)
  if (choices && (field || caller.rights.allows(target.key, 'query')))
    return { id: field?.jsonName ?? `${jsonName}.${target.key.jsonName}`, kind: 'choice', choices }
  const path = [relation, ...naming.via, naming.field].map((it) => it.jsonName).join('.')
  return caller.vocabulary('query').knows(naming) ? byValue(caller, naming.field, path) : undefined
}

async function fewChoices(caller: Caller, relation: Reference | Links, naming: Path) {
  const { target } = relation
  if (!can(caller, target, 'list')) return undefined
  const selection = new Selection(target)
  selection.addPath(naming)
  const where = inOptionList(relation)
  const { items } = await listRows(caller, { selection, where, take: MOST_CHOICES + 1 }, false)
  if (items.length > MOST_CHOICES) return undefined
  const choices = items.map((row) => {
    const value = keyText(target, row)
    return { value, text: shownAt(caller, naming, row) || value }
  })
  const collator = new Intl.Collator(caller.context!.culture, { numeric: true })
  return target.order.length > 0
    ? choices
    : choices.sort((a, b) => collator.compare(a.text, b.text))
}
