/**
 * The shape that a database has been given, whichever kind of database it is. This is stored as
 * JSON, so every later version has to read it: add to it, and raise `FORMAT` if that is not enough.
 */
import type { ValueType } from '../model/model.js'
import { columnTypeOf } from '../store/dialect.js'

export const FORMAT = 1

export interface Snapshot {
  readonly format: number
  readonly tables: readonly Table[]
  /** The files of `migrations/` that this database is past, whose approvals no longer count. */
  readonly passed: readonly string[]
}

export interface Table {
  readonly name: string
  readonly kind: 'entity' | 'links' | 'internal'
  readonly entity?: string
  readonly renamedFrom?: string
  readonly columns: readonly Column[]
  readonly primaryKey: readonly string[]
  readonly indexes: readonly Index[]
  readonly foreignKeys: readonly ForeignKey[]
}

export interface Column extends ValueType {
  readonly name: string
  /** Among links: the relation that is declared by the side whose key this holds. */
  readonly field?: string
  readonly renamedFrom?: string
  readonly isRequired: boolean
  readonly isShortText?: boolean
  readonly isNumbered?: boolean
}

export interface Index {
  readonly name: string
  readonly columns: readonly string[]
  /** `textOrder` has its last column as lists sort it, which is not how filters compare it. */
  readonly kind: 'plain' | 'unique' | 'textOrder'
}

export interface ForeignKey {
  readonly name: string
  readonly column: string
  readonly target: string
  readonly targetColumn: string
}

export const columnNamed = ({ columns }: Table, name: string): Column =>
  columns.find((column) => column.name === name)!

export const isText = (column: ValueType): boolean => columnTypeOf(column) === 'text'
