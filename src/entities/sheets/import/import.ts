/** An import reads the whole file first, and then writes it in one transaction. */
import type { Entity } from '../../model/model.js'
import type { Caller } from '../../service/caller.js'
import { atomically } from '../../service/conflicts.js'
import { demandTransfer } from '../access.js'
import { textOf } from '../cells.js'
import { columnsOf } from '../columns.js'
import { templateColumns } from '../export/export.js'
import { CellReader } from './cell-reader.js'
import { errorAt, Headers, type Placed } from './header.js'
import { Importer } from './importer.js'
import type { ImportOptions } from './options.js'
import { readTable } from './read-table.js'
import { unreadable } from './refusals.js'
import { ImportReport } from './report.js'
import { spellingOf } from './spelling.js'
import type { Line, Table } from './table.js'
import { totalsIn } from './totals.js'

/** Nothing is kept if the report has questions or errors. The caller has to be that of a request. */
export async function importRows(
  caller: Caller,
  entity: Entity,
  bytes: Buffer,
  options: ImportOptions,
): Promise<ImportReport> {
  demandTransfer(caller, entity, 'import')
  const report = new ImportReport()
  const headers = new Headers(caller, columnsOf(caller, entity))
  const table = await readTable(caller, bytes, headers, options.encoding, report)
  if (report.questions.length > 0) return report

  const header = headers.findIn(table.lines) ?? refuseHeadless(table, entity)
  const lines = table.lines.filter((line) => line.number > header.number && !repeats(header, line))
  table.demandLength(lines.length)
  const named = headers.place(header, report)
  if (report.errorCount > 0) return report
  const placed = named.filter((it) => !isFilledIn(it))
  report.ignoredColumns = named.filter(isFilledIn).map((it) => it.header)

  const spelling = spellingOf(caller, placed, lines, { ...options, usualMark: table.usualMark })
  report.questions.push(...spelling.questions)
  if (report.questions.length > 0) return report

  const cells = new CellReader(caller, spelling)
  const totals = totalsIn(lines, placed, cells)
  const records = lines.filter((line) => line !== totals)
  const importer = new Importer(caller, entity, header, placed, cells, options, report)
  const undo = new Error('The import is undone.')
  try {
    await atomically(caller, async () => {
      await importer.import(records)
      if (totals) report.addError(errorAt(totals, undefined, caller.say('RowOfTotals')))
      const isAsPreviewed = (options.previewed ?? report.digest) === report.digest
      if (options.dryRun || report.errorCount > 0 || !isAsPreviewed) throw undo
    })
  } catch (error) {
    if (error !== undo) throw error
  }
  return report
}

function refuseHeadless({ caller, lines }: Table, entity: Entity): never {
  if (lines.length === 0) throw unreadable(caller, 'SheetEmpty')
  const labels = templateColumns(caller, entity).map(({ label }) => label)
  throw unreadable(caller, 'SheetNoHeader', labels.join(', '))
}

/** As where files were joined. With one column, it could be a value. */
const repeats = ({ cells }: Line, line: Line): boolean =>
  cells.length > 1 && cells.every((cell, index) => textOf(cell) === textOf(line.cells[index] ?? ''))

/** A version is not written either, but it tells whether the file is out of date. */
function isFilledIn({ column }: Placed): boolean {
  if (column.kind === 'links' || column.isWritable) return false
  const { managed, isStored } = column.member
  return managed ? managed !== 'version' : !isStored
}
