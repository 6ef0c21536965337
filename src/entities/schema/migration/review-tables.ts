import type { Store } from '../../store/store.js'
import { splitName, type Ddl } from '../ddl/ddl.js'
import type { Table } from '../snapshot.js'
import type { Difference } from './difference.js'
import { counted, Findings, titleOf } from './findings.js'
import type { TablePair } from './pairing.js'
import { ColumnReview } from './review-columns.js'
import { reviewConstraints } from './review-constraints.js'
import { Rows } from './rows.js'

export interface Review {
  readonly store: Store
  readonly ddl: Ddl
  readonly difference: Difference
  readonly findings: Findings
}

/** Holds a difference against the rows, and changes nothing. */
export async function review(store: Store, ddl: Ddl, difference: Difference): Promise<Findings> {
  const context = { store, ddl, difference, findings: new Findings() }
  for (const table of difference.added) await reviewAdded(table, context)
  for (const pair of difference.kept) {
    await reviewRename(pair, context)
    await new ColumnReview(pair, context).run()
    await reviewConstraints(pair, context)
  }
  for (const table of difference.dropped) await reviewDropped(table, context)
  for (const { name } of difference.released)
    context.findings.note(`Leave the table ${name} to the app.`)
  return context.findings
}

async function reviewAdded(table: Table, context: Review): Promise<void> {
  await checkNameIsFree(table, context)
  if (table.kind === 'internal' || context.difference.remade.some(({ to }) => to === table)) return
  const place = table.entity ? `, in the table ${table.name}` : ''
  context.findings.note(`Add ${titleOf(table)}${place}.`)
}

async function reviewRename({ from, to }: TablePair, context: Review): Promise<void> {
  const { findings } = context
  if (from.entity !== to.entity) findings.note(`Rename ${from.entity} to ${to.entity}.`)
  if (from.name === to.name) return
  findings.note(`Rename the table ${from.name} to ${to.name}.`)
  await checkNameIsFree(to, context)
  if (splitName(from.name).schema !== splitName(to.name).schema)
    findings.obstruct(`The table ${from.name} cannot move to another schema.`)
}

async function checkNameIsFree(table: Table, { ddl, difference, findings }: Review) {
  if (difference.stored.some(({ name }) => ddl.isSameName(name, table.name))) return
  if ((await ddl.columnsOf(table.name)).length === 0) return
  const hint = table.entity
    ? `Give ${table.entity} another \`table\`, or make it a \`reference\` to read that one.`
    : 'Rename that table.'
  findings.obstruct(`The database has a table ${table.name} that Dotwire did not make. ${hint}`)
}

async function reviewDropped(table: Table, { store, ddl, difference, findings }: Review) {
  const { total } = await new Rows(store, table).all()
  const stake = counted(total, table.entity ? 'row' : 'link')
  if (difference.remade.every(({ from }) => from !== table)) {
    const risk = { id: `drop table ${table.name}`, stake: `${stake} would be lost` }
    findings.note(`Remove ${titleOf(table)}.`, risk)
  } else {
    findings.note(`Change the key of ${titleOf(table)}.`)
    if (total > 0) {
      findings.obstruct(
        `The key of ${titleOf(table)} cannot change while it has ${stake}. If it is only ` +
          'renamed, say so with `renamedFrom`. Otherwise add a new entity, and copy the rows.',
      )
    }
  }
  for (const referrer of await ddl.referrersOf(table.name)) {
    if (difference.stored.every(({ name }) => splitName(name).name !== referrer))
      findings.obstruct(`The app's own table ${referrer} has a foreign key to ${table.name}.`)
  }
}
