/** Turns a line into the values that it changes. */
import { instantOf, wallClock } from '../../../common/format/time-zone.js'
import { remembered } from '../../../common/remembered.js'
import type { Field, Links, Reference, Row } from '../../model/model.js'
import type { Caller } from '../../service/caller.js'
import { isSameValue } from '../../values/write-value.js'
import { clipped, isBlank, splitItems, textOf, type Cell } from '../cells.js'
import type { Column } from '../columns.js'
import { cellFor, cellOf } from '../write-cell.js'
import { CellFault, type CellReader } from './cell-reader.js'
import type { Placed } from './header.js'
import { Lookup } from './lookup.js'
import type { Line } from './table.js'
import { NO_RESULT } from './xlsx.js'

export interface Edit {
  readonly placed: Placed
  /** A live value, or a `CellFault`. */
  readonly value: unknown
  readonly from: string
  /** As it was understood, so that a preview shows a date that was misread. */
  readonly to: string
}

/** An empty cell that leaves a value as it is. */
export const KEPT = Symbol()

export class LineReader {
  readonly #lookups = new Map<Reference | Links, Lookup>()

  constructor(
    private readonly caller: Caller,
    private readonly cells: CellReader,
    private readonly clearsBlanks: boolean,
  ) {}

  async expect(placed: readonly Placed[], lines: readonly Line[]): Promise<void> {
    for (const { column, index } of placed) {
      if (column.kind === 'field') continue
      const texts = lines.map(({ cells }) => textOf(cells[index] ?? '')).filter(Boolean)
      await this.#lookup(column.relation).expect(
        column.kind === 'links' ? texts.flatMap(splitItems) : texts,
      )
    }
  }

  /**
   * A cell that holds what an export would write is no edit. That keeps a round trip from changing
   * anything, even where a name is not unique or a format cannot hold the whole value.
   */
  async editAt(placed: Placed, line: Line, present?: Row): Promise<Edit | undefined> {
    const { column, index } = placed
    const cell = line.cells[index] ?? ''
    const known = column.isReadable ? present : undefined
    const [from, to] = [known ? textOf(cellOf(this.caller, column, known)) : '', textOf(cell)]
    if (isSameText(from, to)) return undefined
    if (isBlank(cell)) {
      const value = this.clearsBlanks ? emptyValue(column) : KEPT
      return isBlank(from) ? undefined : { placed, value, from, to: '' }
    }
    const value = await this.valueOf(column, cell, known)
    const isEdit =
      !known || column.kind === 'links' || !this.#holds(known, column.member, value, cell)
    if (!isEdit) return undefined
    const isRead = column.kind === 'field' && !(value instanceof CellFault)
    return {
      placed,
      value,
      from,
      to: isRead ? textOf(cellFor(this.caller, column.member, value)) : to,
    }
  }

  async valueOf(column: Column, cell: Cell, present?: Row): Promise<unknown> {
    if (cell === NO_RESULT) return new CellFault('CellWithoutResult')
    if (typeof cell !== 'string' && cell.kind === 'error')
      return new CellFault('CellError', cell.text)
    if (column.kind === 'field') return this.cells.read(column.member, cell)
    const lookup = this.#lookup(column.relation)
    if (column.kind === 'reference') return lookup.keyFor(textOf(cell))
    const keys = []
    const linked = (present?.[column.relation.name] ?? []) as Row[]
    for (const name of splitItems(textOf(cell))) keys.push(await lookup.keyFor(name, linked))
    return keys.find((key) => key instanceof CellFault) ?? keys
  }

  #holds(row: Row, field: Field, value: unknown, cell: Cell): boolean {
    if (value instanceof CellFault) return false
    const stored = row[field.name]
    if (isSameValue(field, value, stored)) return true
    if (!(stored instanceof Date) || typeof cell === 'string') return false
    // A workbook cannot tell apart the two hours that daylight saving repeats.
    const { timeZone } = this.caller.context!
    return isSameValue(field, value, instantOf(wallClock(stored, timeZone), timeZone))
  }

  #lookup(relation: Reference | Links): Lookup {
    return remembered(this.#lookups, relation, () => new Lookup(this.caller, relation))
  }
}

const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

const isSameText = (stored: string, given: string): boolean =>
  stored === given || [stored, clipped(stored)].map(withLineFeeds).includes(withLineFeeds(given))

function emptyValue(column: Column): unknown {
  if (column.kind === 'links') return []
  const { type, isRequired } = column.member
  if (!isRequired || column.kind === 'reference') return null
  return type === 'string' ? '' : type === 'list' ? [] : null
}
