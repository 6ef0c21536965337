import type { User } from '../../server/request-context.js'
import type { RowPage } from '../query/query.js'
import type { OrderBy, Where } from '../query/where-types.js'

export interface Change<Row> {
  /** With all of its fields. What a hook sets before the write is validated and written. */
  readonly row: Row
  readonly user: User | undefined
}

export interface Update<Row> extends Change<Row> {
  /** As it is stored. */
  readonly previous: Readonly<Row>
}

export interface ListRequest {
  readonly user: User | undefined
  readonly skip: number
  /** 0 if only the count is wanted, and undefined if all rows are. */
  readonly take: number | undefined
  /** From Spiderly's filter object. */
  readonly additionalFilterId: string | number | bigint | undefined
}

/** `where` has to hold as well. `orderBy` applies unless the caller has chosen an order. */
export interface Narrowing<Row> {
  readonly where?: Where<Row>
  readonly orderBy?: OrderBy<Row> | readonly OrderBy<Row>[]
}

export interface ExportRequest {
  readonly user: User | undefined
  readonly format: 'xlsx' | 'csv'
}

export interface ExportedFile {
  /** Its extension gives the media type. */
  readonly fileName: string
  readonly content: string | Uint8Array | AsyncIterable<Uint8Array>
}

type Done = void | Promise<void>

/**
 * An entity's own logic, for pages and the API alike. A class gets its dependencies injected. Hooks
 * of a write run in its transaction, so an error that they throw undoes all of it.
 */
export interface IEntityHooks<Row> {
  beforeCreate?(change: Change<Row>): Done
  /** Runs after validation. `write` does what would have been done. */
  insteadOfCreate?(change: Change<Row>, write: () => Promise<void>): Done
  afterCreate?(change: Change<Row>): Done

  beforeUpdate?(change: Update<Row>): Done
  insteadOfUpdate?(change: Update<Row>, write: () => Promise<void>): Done
  afterUpdate?(change: Update<Row>): Done

  /** These also run for rows that go with another. */
  beforeDelete?(change: Change<Row>): Done
  insteadOfDelete?(change: Change<Row>, write: () => Promise<void>): Done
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
