import { itemKey } from '../expressions/operators.js'
import { lowerFirst } from '../strings.js'

/** Says which row of a grid with `InlineEditing` shows its editors. */
export class RowEditOptions {
  /** The member that identifies a row. Null means `id`. */
  primaryKeyPropertyName: string | null = null
  /** That member's value in the edited row. Null means none. */
  editRowId: string | number | null = null

  /** Whether `editRowId` is the key of this row. */
  isEditing(row: unknown): boolean {
    if (this.editRowId === null || typeof row !== 'object' || !row) return false
    const name = memberNamed(row, this.primaryKeyPropertyName ?? 'Id')
    const key = Object.hasOwn(row, name) ? (row as Record<string, string | null>)[name] : null
    return key != null && String(itemKey(key)) === String(this.editRowId)
  }
}

/** Holds a new row while it is being filled in. */
export class RowInsertOptions<Row> {
  /** Null while no row is being added. */
  insertedRow: Row | null = null
}

/** @internal As in a binding, a name that is not found is tried with its first letter lowered. */
export const memberNamed = (owner: object, name: string): string =>
  name in owner ? name : lowerFirst(name)
