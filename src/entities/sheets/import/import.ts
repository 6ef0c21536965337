/** An import reads the whole file first, and then writes it in one transaction. */
import { decodeText } from '../../../common/decode-text.js'
import type { Entity } from '../../model/model.js'
import type { Caller } from '../../service/caller.js'
import { atomically } from '../../service/conflicts.js'
import { demandTransfer } from '../access.js'
import { textOf } from '../cells.js'
import { columnsOf } from '../columns.js'
import { templateColumns } from '../export/export.js'
import { CellReader } from './cell-reader.js'
import { codePageOf, decodeAs } from './code-pages.js'
import { readCsv } from './csv.js'
import { Headers, type Placed } from './header.js'
import { Importer } from './importer.js'
import { ImportReport, type ImportOptions } from './report.js'
import { Table, tooLarge, unreadable, type Line } from './table.js'
import { readXlsx } from './xlsx.js'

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
  const table = await readTable(caller, bytes, headers, options, report)
  if (report.questions.length > 0) return report

  const header = headers.findIn(table.lines) ?? refuseHeadless(table, entity)
  const lines = table.lines.filter((line) => line.number > header.number && !repeats(header, line))
  table.demandLength(lines.length)
  const named = headers.place(header, report)
  if (report.errorCount > 0) return report
  const placed = named.filter((it) => !isFilledIn(it))
  report.ignoredColumns = named.filter(isFilledIn).map((it) => it.header)

  const cells = new CellReader(caller, placed, lines, { ...options, usualMark: table.usualMark })
  report.questions.push(...cells.questions)
  if (report.questions.length > 0) return report

  const importer = new Importer(caller, entity, header, placed, cells, options, report)
  const undo = new Error('The import is undone.')
  try {
    await atomically(caller, async () => {
      await importer.import(lines)
      if (options.dryRun || report.errorCount > 0) throw undo
    })
  } catch (error) {
    if (error !== undo) throw error
  }
  return report
}

/** By its content, as a file's name often lies. */
async function readTable(
  caller: Caller,
  bytes: Buffer,
  headers: Headers,
  options: ImportOptions,
  report: ImportReport,
) {
  if (bytes.length > caller.context!.application.limits.importBytes) throw tooLarge(caller)
  const table = new Table(caller)
  const signature = bytes.toString('hex', 0, 4)
  if (signature === 'd0cf11e0') throw unreadable(caller, 'SheetOldWorkbook')
  if (signature === '504b0304') await readXlsx(table, bytes)
  else await readCsv(table, await textIn(caller, bytes, options, report), headers.score)
  return table
}

async function textIn(
  caller: Caller,
  bytes: Buffer,
  { encoding }: ImportOptions,
  report: ImportReport,
) {
  const { text, fault } = decodeText(bytes)
  if (!fault || fault.kind === 'utf32') return text
  if (fault.kind === 'binary') throw unreadable(caller, 'SheetNotReadable')
  // Some of it is UTF-8, which no code page would leave whole.
  const isMixed =
    bytes.toString('hex', 0, 3) === 'efbbbf' || /\P{ASCII}.*\n/su.test(text.slice(0, fault.offset))
  if (fault.kind !== 'legacy' || (isMixed && !encoding)) throw unreadable(caller, 'SheetDamaged')

  const found = encoding ?? (await codePageOf(bytes, caller.context!.culture))
  if (typeof found === 'string')
    return decodeAs((report.encoding = found), bytes).replace(/\r\n?/g, '\n')
  report.questions.push({ option: 'encoding', message: caller.say('AskEncoding'), choices: found })
  return ''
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
