import type { Dialect as KyselyDialect, Expression, RawBuilder } from 'kysely'
import type { Provider } from '../model/definition.js'
import type { ValueType } from '../model/model.js'
import type { TextPattern } from '../query/text-pattern.js'
import type { DECIMAL_DIGITS } from '../values/read-value.js'

export type Sql = RawBuilder<unknown>

/** What a column holds, whichever database it is in. */
export type ColumnType =
  | 'text'
  | 'guid'
  | 'int'
  | 'long'
  | 'double'
  | 'decimal'
  | 'boolean'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'binary'

/** Lists and the descriptions of files are JSON. */
export function columnTypeOf({ type, enum: values }: ValueType): ColumnType {
  if (type === 'enum')
    return values!.members.every(({ value }) => typeof value === 'number') ? 'int' : 'text'
  return type === 'string' || type === 'list' || type === 'file' || type === 'image' ? 'text' : type
}

export interface Violation {
  readonly kind: 'unique' | 'foreignKey' | 'deadlock'
  /** The database's own words, which name the index or the columns. */
  readonly detail: string
}

/** All that differs between databases when rows are read and written. */
export interface Dialect {
  readonly name: Provider
  readonly decimalDigits: typeof DECIMAL_DIGITS
  /** Whether `select … for update` exists. The others lock in other ways. */
  readonly locksRows: boolean
  connect(address: string, root: string): KyselyDialect
  /** `value` is a string for text, GUIDs, decimals and ISO dates and times, and else as it is live. */
  parameter(type: ColumnType, value: unknown): Sql
  /** Gives the driver something that it passes on without rounding. */
  selected?(type: ColumnType, column: Expression<unknown>): Sql
  /** Makes a column of the app's own table compare as one of Dotwire's does, at the cost of its index. */
  borrowed?(type: ColumnType, column: Sql, isKey: boolean): Sql
  /** For `=` and `<`. */
  comparable?(type: ColumnType, value: Expression<unknown>): Sql
  /** For `order by`. Text ignores case. An index has to use the same expression to be of help. */
  sortable(type: ColumnType, value: Expression<unknown>): Sql
  matches(text: Expression<unknown>, pattern: TextPattern): Sql
  violationIn(error: Record<string, unknown>): Violation['kind'] | undefined
}
