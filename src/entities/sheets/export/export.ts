import type { Entity, Row } from '../../model/model.js'
import type { Query } from '../../query/query.js'
import { unknownName } from '../../query/vocabulary.js'
import type { Caller } from '../../service/caller.js'
import type { ExportedFile, ExportRequest } from '../../service/hooks.js'
import { titleOf } from '../../service/labels.js'
import { narrowed } from '../../service/read.js'
import { EntityHooks } from '../../service/run-hooks.js'
import { demandTransfer } from '../access.js'
import type { Cell } from '../cells.js'
import { columnsOf, isKeyColumn, selectionFor, type Column } from '../columns.js'
import { cellOf } from '../write-cell.js'
import { inBatches } from './batches.js'
import { writeCsv } from './csv.js'
import { writeXlsx } from './xlsx.js'

export type Format = ExportRequest['format']

const WRITERS = { xlsx: writeXlsx, csv: writeCsv }

interface ExportOptions extends Pick<Query, 'where' | 'order' | 'includeDeleted'> {
  readonly format: Format
  /** The names of columns. */
  readonly select?: readonly string[]
}

/** `cappedAt` is the number of rows, if there were more. The caller has to be that of a request. */
export async function exportRows(
  caller: Caller,
  entity: Entity,
  { format, select, ...asked }: ExportOptions,
): Promise<ExportedFile & { readonly cappedAt?: number }> {
  demandTransfer(caller, entity, 'export')
  const { application, timeZone } = caller.context!
  const cap = application.limits.exportRows
  const columns = chosenColumns(caller, entity, select, asked.includeDeleted)
  let cappedAt: number | undefined

  async function* cellsOf(batches: AsyncIterable<Row[]>): AsyncGenerator<Cell[][]> {
    for await (const rows of batches)
      yield rows.map((row) => columns.map((column) => cellOf(caller, column, row)))
  }
  async function usual(query: Query): Promise<ExportedFile> {
    const { isCapped, rows } = await inBatches(caller, query, cap)
    const title = titleOf(caller, entity)
    if (isCapped) cappedAt = cap
    return {
      fileName: `${isCapped ? caller.say('ExportCapped', title, cap) : title}.${format}`,
      content: WRITERS[format]({ title, columns, timeZone, rows: cellsOf(rows) }),
    }
  }
  const { fileName, content } = await new EntityHooks(caller, entity).around(
    'export',
    usual,
    (hooks, next, query) =>
      hooks.export!({ user: caller.rights.user, format }, (narrowing) =>
        next(narrowed(caller, query, narrowing)),
      ),
  )({ ...asked, selection: selectionFor(entity, columns) })
  return { fileName, content, cappedAt }
}

export const exportableColumns = (caller: Caller, entity: Entity): Column[] =>
  columnsOf(caller, entity).filter(({ isReadable, member }) => isReadable && member.isInExports)

/** The key is always among them: without it, importing the file would create each row again. */
function chosenColumns(
  caller: Caller,
  entity: Entity,
  names?: readonly string[],
  includeDeleted = false,
) {
  const columns = exportableColumns(caller, entity)
  const { version, isDeleted, deletedAt } = entity.managed
  const unusual: unknown[] = includeDeleted ? [version] : [version, isDeleted, deletedAt]
  if (!names) return columns.filter(({ isSpare, member }) => !isSpare && !unusual.includes(member))

  const named = (name: string) =>
    columns.find((it) => it.name.toLowerCase() === name.toLowerCase()) ?? unknownName(entity, name)
  const chosen = names.map(named)
  return [...new Set([...(chosen.some(isKeyColumn) ? [] : columns.filter(isKeyColumn)), ...chosen])]
}

/** Only a header: the key, and what the caller can set. */
export function importTemplate(caller: Caller, entity: Entity, format: Format): ExportedFile {
  demandTransfer(caller, entity, 'template')
  const title = titleOf(caller, entity)
  const columns = templateColumns(caller, entity)
  return {
    fileName: `${caller.say('ImportTemplate', title)}.${format}`,
    content: WRITERS[format]({ title, columns, timeZone: 'UTC', rows: [] }),
  }
}

export const templateColumns = (caller: Caller, entity: Entity): Column[] =>
  columnsOf(caller, entity).filter((it) => isKeyColumn(it) || (it.isWritable && !it.isSpare))
