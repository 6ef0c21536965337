/** Rows as a program gets them, without what was only loaded for hooks and getters. */
import { blankRow } from '../model/lookup.js'
import type { Row } from '../model/model.js'
import type { Selection } from '../query/selection.js'

/** A class's member that was not selected is as in a new instance. */
export function conceal(selection: Selection, rows: readonly Row[]): void {
  const { entity, fields } = selection
  for (const { name, isMember } of entity.fields.filter((it) => !it.isGetter && !fields.has(it))) {
    for (const row of rows) {
      if (isMember) row[name] = blankRow(entity)[name]
      else delete row[name]
    }
  }
  for (const { name } of entity.relations.filter((it) => !selection.relations.has(it)))
    for (const row of rows) if (Array.isArray(row[name])) unloaded.add(row[name])
  concealRelated(selection, rows)
}

/** The lists that only look empty. */
const unloaded = new WeakSet<object>()

/** Saving such a list would delete all that is in it. */
export function demandLoaded({ entity, relations }: Selection, row: Row): void {
  for (const [{ name }, inner] of relations) {
    const related = row[name] as Row | Row[] | null | undefined
    if (related && unloaded.has(related))
      throw new Error(`This ${entity.name} was read without its ${name}. Include them there too.`)
    for (const each of [related ?? []].flat()) demandLoaded(inner, each)
  }
}

function concealRelated({ relations }: Selection, rows: readonly Row[]): void {
  for (const [{ name }, inner] of relations)
    conceal(inner, [...new Set(rows.flatMap<Row>((row) => (row[name] as Row[] | null) ?? []))])
}

/** Plain objects with only what was selected. */
export function project(selection: Selection, rows: readonly Row[]): Row[] {
  concealRelated(selection, rows)
  const members = [...selection.fields, ...selection.relations.keys()]
  return rows.map((row) => Object.fromEntries(members.map(({ name }) => [name, row[name]])))
}

/** Brings the row that a program has saved up to date, so that it can be saved again. */
export function refresh(selection: Selection, row: Row, saved: Row): void {
  for (const { name, isGetter } of selection.fields) if (!isGetter) row[name] = saved[name]
  for (const relation of selection.entity.relations) {
    const { name } = relation
    if (selection.relations.has(relation)) row[name] = saved[name]
    else if (relation.kind === 'reference' && row[name]) {
      const key = (row[name] as Row)[relation.target.key.name]
      if (key !== saved[relation.foreignKey.name]) row[name] = null
    }
  }
}
