import type { User } from '../../server/request-context.js'
import type { RowPage } from '../query/query.js'
import type { OrderBy, Where } from '../query/where-types.js'

/** What the hooks of a write are given. */
export interface Change<Row> {
  /** With all of its fields. What a hook sets before the write is validated and written. */
  readonly row: Row
  /** Undefined if nobody is signed in. */
  readonly user: User | undefined
}

/** What the hooks of an update are given. */
export interface Update<Row> extends Change<Row> {
  /** As it is stored. */
  readonly previous: Readonly<Row>
}

/** What a `list` hook is told. */
export interface ListRequest {
  /** Undefined if nobody is signed in. */
  readonly user: User | undefined
  /** How many rows the page leaves out at the start. */
  readonly skip: number
  /** 0 if only the count is wanted, and undefined if all rows are. */
  readonly take: number | undefined
  /** From Spiderly's filter object. */
  readonly additionalFilterId: string | number | bigint | undefined
}

/** What a hook adds to a list or an export. */
export interface Narrowing<Row> {
  /** It has to hold as well as the caller's own filter. */
  readonly where?: Where<Row>
  /** It applies unless the caller has chosen an order. */
  readonly orderBy?: OrderBy<Row> | readonly OrderBy<Row>[]
}

/** What an `export` hook is told. */
export interface ExportRequest {
  /** Undefined if nobody is signed in. */
  readonly user: User | undefined
  /** The one that the user has asked for. */
  readonly format: 'xlsx' | 'csv'
}

/** What an export sends. */
export interface ExportedFile {
  /** Its extension gives the media type. */
  readonly fileName: string
  /** Text is sent as UTF-8. */
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>
}

type Done = void | Promise<void>

/**
 * An entity's own logic, for pages and the API alike. A class gets its dependencies injected. Hooks
 * of a write run in its transaction, so an error that they throw undoes all of it.
 */
export interface IEntityHooks<Row> {
  /** Runs before validation. What it sets on the row is written. */
  beforeCreate?(change: Change<Row>): Done
  /** Runs after validation. `write` does what would have been done. */
  insteadOfCreate?(change: Change<Row>, write: () => Promise<void>): Done
  /** Runs after the write, when the row has its key. */
  afterCreate?(change: Change<Row>): Done

  /** Runs before validation, and for a restore too. What it sets on the row is written. */
  beforeUpdate?(change: Update<Row>): Done
  /** Runs after validation. `write` does what would have been done. */
  insteadOfUpdate?(change: Update<Row>, write: () => Promise<void>): Done
  /** Runs after the write. */
  afterUpdate?(change: Update<Row>): Done

  /** Runs first. Like the other two, it also runs for rows that go with another. */
  beforeDelete?(change: Change<Row>): Done
  /** `write` does what would have been done. */
  insteadOfDelete?(change: Change<Row>, write: () => Promise<void>): Done
  /** Runs once the row is gone, or marked as deleted. */
  afterDelete?(change: Change<Row>): Done

  /** Around each list and count. */
  list?(
    request: ListRequest,
    next: (narrowing?: Narrowing<Row>) => Promise<RowPage<Row>>,
  ): RowPage<Row> | Promise<RowPage<Row>>
  /** Around each read of one row by its key. */
  get?(
    key: string | number | bigint,
    next: () => Promise<Row | undefined>,
  ): Row | undefined | Promise<Row | undefined>
  /** Around each export. `next` gives the usual file. */
  export?(
    request: ExportRequest,
    next: (narrowing?: Narrowing<Row>) => Promise<ExportedFile>,
  ): ExportedFile | Promise<ExportedFile>
  /** For all rows that are read, related ones too: the place to fill in fields that are not stored. */
  afterRead?(rows: Row[]): Done
}
