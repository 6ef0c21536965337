import { string } from '../state/scalars.js'
import type { Fields } from '../objects.js'
import type { Scalar, Wire } from '../state/state-type.js'

/** The member in which a data set's options prove that the server itself chose a value. */
export const PROOF = '$proof'

const MAX_POSTED_PAGE_SIZE = 1000

/** The type of that member. It says which values of another member need no proof. */
export interface ProofType extends Scalar {
  readonly member: string
  /** The row types whose proofs count here. New ones are made for the first. */
  readonly rows: readonly string[]
  /** In place of `member`'s value: what has to be free or proved, for this user. */
  readonly read?: (options: Fields, user: unknown) => Wire
  readonly isFree: (value: Wire | undefined) => boolean
  /** Completes "the browser may only choose ...". */
  readonly free: string
}

export const sortProof = (rows: readonly string[], named: readonly string[]): ProofType => ({
  ...string,
  rows,
  member: 'sortExpression',
  isFree: (value) => value == null || named.includes(value as string),
  free: 'a sort expression that a column names',
})

export const pageSizeProof = (rows: readonly string[]): ProofType => ({
  ...string,
  rows,
  member: 'pageSize',
  isFree: (size) =>
    typeof size === 'number' && Number.isInteger(size) && size >= 1 && size <= MAX_POSTED_PAGE_SIZE,
  free: `a page size from 1 to ${MAX_POSTED_PAGE_SIZE}`,
})

export const keyProof = (rows: readonly string[]): ProofType => ({
  ...string,
  rows,
  member: 'primaryKeyPropertyName',
  isFree: (name) => name == null || name === 'id',
  free: 'the key `id`',
})
