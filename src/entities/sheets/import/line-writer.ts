/** Saves one line through the service, and says what came of it. */
import type { Entity, Row } from '../../model/model.js'
import type { Caller } from '../../service/caller.js'
import { atomically } from '../../service/conflicts.js'
import { EntityError, SecurityViolationError } from '../../service/errors.js'
import { wordingOf } from '../../service/reporting.js'
import { createRow, updateRow } from '../../service/write.js'
import { mayImportTo } from '../access.js'
import { isBlank, textOf } from '../cells.js'
import { isKeyColumn } from '../columns.js'
import { nameAt } from '../write-cell.js'
import { CellFault } from './cell-reader.js'
import { errorAt, type Placed } from './header.js'
import type { Edit } from './line-reader.js'
import type { ImportReport } from './report.js'
import type { Line } from './table.js'

const SHOWN_LENGTH = 200

export class LineWriter {
  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
    private readonly placed: readonly Placed[],
    private readonly report: ImportReport,
  ) {}

  refuse(line: Line, placed: Placed, { text, values }: CellFault): void {
    this.report.addError(
      errorAt(line, placed, this.caller.say(text, placed.column.label, ...values)),
    )
  }

  /** A line with a faulty cell is tried without it, so that its other errors are found as well. */
  async write(line: Line, edits: readonly Edit[], present: Row | undefined): Promise<void> {
    const { caller, entity, report } = this
    const faulty = edits.filter(({ value }) => value instanceof CellFault)
    for (const { placed, value } of faulty) this.refuse(line, placed, value as CellFault)
    const sound = edits.filter((edit) => !faulty.includes(edit))
    // Where a file has both, a key counts for more than a name.
    const ranked = sound.toSorted(
      (a, b) => Number(a.placed.column.isSpare ?? 0) - Number(b.placed.column.isSpare ?? 0),
    )
    const values = Object.fromEntries(
      ranked.map(({ placed, value }) => [placed.column.member.name, value]),
    )
    const action = present ? 'update' : 'create'
    try {
      if (!mayImportTo(caller.rights, entity, action)) throw caller.refusal()
      const row = await atomically(caller, () =>
        present
          ? updateRow(caller, entity, present[entity.key.name], values)
          : createRow(caller, entity, values),
      )
      const { name: version } = entity.managed.version!
      if (present && row[version] === present[version] && sound.every(isComparable))
        report.unchanged++
      else
        report.addOutcome({
          row: line.number,
          action,
          name: this.#nameOf(line, present),
          changes: changesIn(sound),
        })
    } catch (error) {
      // After a deadlock there is no transaction to go on with.
      const isAboutLine = error instanceof EntityError && error.errorCode !== 'busy'
      if (!isAboutLine || error instanceof SecurityViolationError) throw error
      this.#explain(line, error, edits, faulty)
    }
  }

  #explain(line: Line, error: EntityError, edits: readonly Edit[], faulty: readonly Edit[]): void {
    const { message, errors } = wordingOf(this.caller.context!, error)
    const entries = Object.entries(errors)
    if (entries.length === 0 && faulty.length === 0)
      this.report.addError(errorAt(line, undefined, message))
    for (const [name, messages] of entries) {
      const isMeant = ({ column }: Placed) =>
        [column.name, column.member.name].some((it) => it.toLowerCase() === name.toLowerCase())
      if (faulty.some(({ placed }) => isMeant(placed))) continue
      const placed = edits.map((edit) => edit.placed).findLast(isMeant) ?? this.placed.find(isMeant)
      for (const text of messages) {
        const found = errorAt(line, placed, text)
        this.report.addError({ ...found, field: found.field ?? (name || null) })
      }
    }
  }

  /** From the file, or else from what the caller can read of the row. */
  #nameOf(line: Line, present: Row | undefined): string {
    const { displayPath } = this.entity
    const [first] = displayPath.via
    const placed = this.placed.find(({ column }) =>
      first
        ? column.kind === 'reference' && column.relation === first
        : column.member === displayPath.field,
    )
    const cell = (placed && line.cells[placed.index]) ?? ''
    const isKnown = present && this.caller.vocabulary('read').knows(displayPath)
    return (isBlank(cell) && isKnown ? nameAt(displayPath, present) : textOf(cell)).slice(
      0,
      SHOWN_LENGTH,
    )
  }
}

/** To call an unreadable value unchanged would tell a caller who guesses it right. */
const isComparable = ({ placed: { column } }: Edit): boolean =>
  column.isReadable && (column.kind === 'links' || column.member.isStored)

const changesIn = (edits: readonly Edit[]) =>
  edits
    .filter(({ placed }) => !isKeyColumn(placed.column) && placed.column.name !== 'version')
    .map(({ placed: { column }, from, to }) => ({
      column: column.label,
      from: from.slice(0, SHOWN_LENGTH),
      to: column.kind === 'field' && !column.member.allows.read ? '•••' : to.slice(0, SHOWN_LENGTH),
    }))
