import { columnNamed, type Column, type ForeignKey, type Index, type Table } from '../snapshot.js'
import { counted, fieldTitle, rowsIn } from './findings.js'
import type { TablePair } from './pairing.js'
import { needsRebuild } from './rebuild.js'
import type { Review } from './review-tables.js'
import { Rows } from './rows.js'

/** Rewritten values are not there yet to be checked. If they break a rule, the migration is undone. */
export async function reviewConstraints(pair: TablePair, context: Review): Promise<void> {
  if (pair.to.kind !== 'entity') return
  await checkOwnColumns(pair, context)
  const { findings, difference } = context
  const { from, to } = pair
  const nameNow = (column: string) => pair.kept.find((it) => it.from.name === column)?.to.name
  const isSameIndex = (old: Index, { kind, columns }: Index) =>
    old.kind === kind && old.columns.map(nameNow).join() === columns.join()
  const isSameKey = (old: ForeignKey, { column, target }: ForeignKey) =>
    nameNow(old.column) === column && difference.pairFor(target)?.from.name === old.target

  for (const index of to.indexes.filter(({ kind }) => kind !== 'textOrder')) {
    if (from.indexes.some((old) => isSameIndex(old, index))) continue
    const title = titleOf(to, index)
    findings.note(index.kind === 'unique' ? `Make ${title} unique.` : `Index ${title}.`)
    if (index.kind === 'unique') await checkUnique(pair, index, context)
  }
  for (const old of from.indexes.filter(({ kind }) => kind !== 'textOrder')) {
    if (old.columns.every(nameNow) && !to.indexes.some((index) => isSameIndex(old, index)))
      findings.note(`Remove the ${old.kind} index of ${titleOf(from, old)}.`)
  }
  for (const key of to.foreignKeys) {
    if (!from.foreignKeys.some((old) => isSameKey(old, key))) await reviewKey(pair, key, context)
  }
  for (const old of from.foreignKeys) {
    if (nameNow(old.column) && !to.foreignKeys.some((key) => isSameKey(old, key)))
      findings.note(
        `Stop ${fieldTitle(from, columnNamed(from, old.column))} pointing to ${old.target}.`,
      )
  }
}

const titleOf = (table: Table, { columns }: Index): string =>
  fieldTitle(table, ...columns.map((name) => columnNamed(table, name)))

const storedAs = ({ kept }: TablePair, column: Column): Column | undefined =>
  kept.find(({ to }) => to === column)?.from

async function checkUnique(pair: TablePair, index: Index, context: Review): Promise<void> {
  const { store, difference, findings } = context
  const columns = index.columns.map((name) => columnNamed(pair.to, name))
  const startsNull = (column: Column) =>
    !storedAs(pair, column) && difference.defaultFor(pair.to, column) === null
  if (columns.some((column) => findings.rewritten.has(column) || startsNull(column))) return
  const stored = columns.flatMap((column) => storedAs(pair, column) ?? [])
  const repeated = await new Rows(store, pair.from).repeated(stored)
  if (repeated.total > 0)
    findings.obstruct(
      `${titleOf(pair.to, index)} is to be unique, and repeats in ${rowsIn(repeated)}.`,
    )
}

async function reviewKey(pair: TablePair, key: ForeignKey, context: Review): Promise<void> {
  const { store, difference, findings } = context
  const column = columnNamed(pair.to, key.column)
  const title = fieldTitle(pair.to, column)
  const stored = storedAs(pair, column)
  findings.note(
    `Make ${title} point to ${key.target}.`,
    await riskOfRedirect(pair, stored, key, context),
  )

  const value = stored ? undefined : difference.defaultFor(pair.to, column)
  if (value === null || findings.rewritten.has(column)) return
  const target = difference.pairFor(key.target)?.from
  const orphans = await new Rows(store, pair.from).orphans(
    { column: stored ?? column, value },
    target,
  )
  if (orphans.total > 0)
    findings.obstruct(`${title} would point to no row of ${key.target} in ${rowsIn(orphans)}.`)
}

/** The same keys would mean other rows. */
async function riskOfRedirect(
  { from }: TablePair,
  stored: Column | undefined,
  key: ForeignKey,
  { store }: Review,
) {
  const old = from.foreignKeys.find(({ column }) => column === stored?.name)
  const total = old ? (await new Rows(store, from).withValue(stored!)).total : 0
  if (total === 0) return undefined
  const stake = `${counted(total, 'value')} would stop meaning a row of ${old!.target}`
  return { id: `redirect ${from.name}.${stored!.name} to ${key.target}`, stake }
}

/** The app may have added columns by hand. */
async function checkOwnColumns(pair: TablePair, context: Review): Promise<void> {
  const { ddl, store, difference, findings } = context
  const { from, to } = pair
  const isRebuilt = store.dialect.name === 'sqlite' && needsRebuild(pair, difference)
  const has = ({ columns }: Table, name: string) =>
    columns.some((it) => ddl.isSameName(it.name, name))
  if (!isRebuilt && to.columns.every(({ name }) => has(from, name))) return
  for (const name of await ddl.columnsOf(from.name)) {
    if (has(from, name) || !(isRebuilt || has(to, name))) continue
    const trouble = has(to, name) ? 'whose name the model needs' : 'which this change would lose'
    findings.obstruct(
      `The table ${from.name} has a column ${name} that Dotwire did not make, ${trouble}.`,
    )
  }
}
