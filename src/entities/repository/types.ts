import type { Given, OrderBy, RelationPath, Scalar, Where } from '../query/where-types.js'
import type { EntityFile, FileContent } from '../values/entity-file.js'

/** A key, as a row or an address has it. */
export type RowKey = string | number | bigint

/** What to load along with a row. */
export interface Including<Row> {
  /** Relations to load with the rows. The others stay null or empty. */
  readonly include?: readonly RelationPath<Row>[]
}

/** Which rows to read, and in which order. `where`, `filter` and `search` all have to hold. */
export interface RowQuery<Row> extends Including<Row> {
  /** A typed filter. */
  readonly where?: Where<Row>
  /** As the API takes one: text such as `level>30`, or Spiderly's filter object with its sort and page. */
  readonly filter?: string | object
  /** Words to find in the rows' texts, whatever their case and accents. */
  readonly search?: string
  /** The default is the entity's own order. The key breaks ties. */
  readonly orderBy?: OrderBy<Row> | readonly OrderBy<Row>[]
  /** How many rows to leave out at the start. */
  readonly skip?: number
  /** The most rows to give. By default, all are given. */
  readonly take?: number
  /** Gives the rows that are marked as deleted too. */
  readonly includeDeleted?: boolean
}

/** A query for plain objects that have only these members. */
export interface Projecting<Row, Name extends keyof Row> extends RowQuery<Row> {
  /** The members to give. */
  readonly select: readonly Name[]
}

type Value<Member> = Member extends Scalar | Uint8Array | readonly Scalar[] | null | undefined
  ? Given<Member>
  : Member extends EntityFile
    ? EntityFile | FileContent
    : Member extends readonly (infer Row)[]
      ? readonly (RowKey | RowValues<Row>)[]
      : RowValues<Member>

/** What is left out keeps its value, or gets its default. A many-to-many takes keys or rows. */
export type RowValues<Row> = { readonly [Name in keyof Row]?: Value<Row[Name]> }
