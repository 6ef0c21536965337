import { setImmediate as otherRequests } from 'node:timers/promises'
import type { Entity, Key, Row } from '../../model/model.js'
import { isAmong } from '../../query/condition.js'
import type { Selection } from '../../query/selection.js'
import { isReadable } from '../../security/offered.js'
import type { Caller } from '../../service/caller.js'
import { loadRows } from '../../service/load.js'
import { findRow } from '../../service/read.js'
import { EntityHooks } from '../../service/run-hooks.js'
import { batchesOf } from '../../store/batches.js'
import { columnLetters, isBlank, textOf } from '../cells.js'
import { isKeyColumn, selectionFor } from '../columns.js'
import { CellFault, type CellReader } from './cell-reader.js'
import { errorAt, type Placed } from './header.js'
import { KEPT, LineReader, type Edit } from './line-reader.js'
import { LineWriter } from './line-writer.js'
import type { ImportOptions } from './options.js'
import type { ImportReport } from './report.js'
import type { Line } from './table.js'

/** How long other requests have to wait at most, on a database that answers without a pause. */
const TURN_MS = 10

/** Matches the lines of one file with rows, and creates or updates those. */
export class Importer {
  readonly #reader: LineReader
  readonly #writer: LineWriter
  readonly #selection: Selection
  readonly #key?: Placed
  readonly #firstLines = new Map<Key, number>()

  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
    private readonly header: Line,
    private readonly placed: readonly Placed[],
    cells: CellReader,
    private readonly options: ImportOptions,
    private readonly report: ImportReport,
  ) {
    this.#reader = new LineReader(caller, cells, options.clearBlanks ?? false)
    this.#writer = new LineWriter(caller, entity, placed, report)
    this.#key = placed.find(({ column }) => isKeyColumn(column))
    const readable = placed.map(({ column }) => column).filter((it) => it.isReadable)
    this.#selection = selectionFor(entity, readable)
    if (isReadable(entity, caller.rights)) this.#selection.addDisplay(caller.vocabulary('read'))
  }

  async import(lines: readonly Line[]): Promise<void> {
    let [done, turnEnds] = [0, 0]
    for (const batch of batchesOf(lines)) {
      const keys = await Promise.all(batch.map((line) => this.#keyOf(line)))
      const present = await this.#load(
        keys.filter((key) => key !== undefined && !(key instanceof CellFault)) as Key[],
      )
      await this.#reader.expect(this.placed, batch)
      for (const [index, line] of batch.entries()) {
        const key = keys[index]
        this.#refuseStrays(line)
        if (!(key instanceof CellFault)) await this.#importLine(line, key, present.get(key))
        else if (this.#key) this.#writer.refuse(line, this.#key, key)
        else
          this.report.addError(
            errorAt(line, undefined, this.caller.say(key.text, this.caller.label(this.entity.key))),
          )
        done++
        if (performance.now() < turnEnds) continue
        this.options.onProgress?.(done, lines.length)
        await otherRequests()
        turnEnds = performance.now() + TURN_MS
      }
    }
  }

  async #keyOf(line: Line): Promise<Key | CellFault | undefined> {
    const cell = (this.#key && line.cells[this.#key.index]) ?? ''
    if (isBlank(cell))
      return this.options.only === 'update' ? new CellFault('CellKeyMissing') : undefined
    const key = (await this.#reader.valueOf(this.#key!.column, cell)) as Key | CellFault
    if (key instanceof CellFault) return key
    const first = this.#firstLines.get(key)
    if (first !== undefined) return new CellFault('CellKeyRepeated', first)
    this.#firstLines.set(key, line.number)
    return key
  }

  /** Deleted rows too, or a file that has them would create each again. */
  async #load(keys: readonly Key[]): Promise<Map<unknown, Row>> {
    const { caller, entity } = this
    const select = { where: isAmong(entity.key, keys), within: caller.visible(entity, true) }
    const rows = keys.length > 0 ? await loadRows(caller, this.#selection, select) : []
    const present = new Map(rows.map((row) => [row[entity.key.name], row]))
    if (!entity.operations.has('get') || !new EntityHooks(caller, entity).has('get')) return present
    // The hook may hide a row, or some of its values.
    for (const key of present.keys()) {
      const row = await findRow(caller, this.#selection, key)
      if (row) present.set(key, row)
      else present.delete(key)
    }
    return present
  }

  async #importLine(line: Line, key: Key | undefined, present: Row | undefined): Promise<void> {
    const { report, entity } = this
    if (this.options.only === (present ? 'create' : 'update')) {
      report.skipped++
      return
    }
    const edits: Edit[] = []
    for (const placed of this.placed) {
      const edit =
        placed === this.#key ? undefined : await this.#reader.editAt(placed, line, present)
      if (edit?.value === KEPT) report.keptValues++
      else if (edit) edits.push(edit)
    }
    if (present && edits.every(({ placed }) => placed.column.member === entity.managed.version)) {
      report.unchanged++
      return
    }
    if (!present && key !== undefined && this.#key!.column.isWritable)
      edits.push({ placed: this.#key!, value: key, from: '', to: String(key) })
    await this.#writer.write(line, edits, present)
  }

  /** As where a value holds the separator, and has no quotes around it. */
  #refuseStrays({ number: row, cells }: Line): void {
    for (const [index, cell] of cells.entries()) {
      if (isBlank(cell) || !isBlank(this.header.cells[index] ?? '')) continue
      const message = this.caller.say('CellWithoutColumn', textOf(cell).slice(0, 100))
      this.report.addError({
        row,
        column: columnLetters(index),
        header: null,
        field: null,
        message,
      })
    }
  }
}
