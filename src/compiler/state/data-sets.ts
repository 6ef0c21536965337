import { remembered } from '../../common/remembered.js'
import type { Round } from '../3-check/lower/lowering.js'
import { js, literal, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { sortPathsOf } from './access.js'
import { filterProofMemberOf } from './column-filters.js'
import { itemsTypeOf } from './member-role.js'
import type { MemberModel } from './model.js'
import { proofMember } from './scalar-models.js'

/** Whether it is declared in the part of the data sets that runs on both sides. */
export const isDataSetMember = (member: MemberInfo | undefined): member is MemberInfo =>
  member?.ids.some((id) => /\/common\/data-sets\/[\w-]+\.d\.ts:\d+$/.test(id)) === true

/** An app's subclass may declare a member again, so each kind is known by any of several. */
const declares = (type: ValueType, ...names: string[]): boolean =>
  names.some((name) => isDataSetMember(type.member(name)))

/** For a data set, or a loader's result. */
export const rowTypeOf = (type: ValueType | undefined): ValueType | undefined =>
  type && declares(type, 'items', 'getOptions') ? itemsTypeOf(type)?.typeArguments[0] : undefined

const isSorting = (type: ValueType): boolean =>
  declares(type, 'sortExpression', 'criteria', 'isColumnSortedAscending')
const isPaging = (type: ValueType): boolean => declares(type, 'pageSize', 'pagesCount')
const isEditing = (type: ValueType): boolean => declares(type, 'editRowId', 'isEditing')

/** What the browser may choose in these depends on the rows, so each use has a model of its own. */
export const isGuarded = (type: ValueType): boolean =>
  isSorting(type) || isPaging(type) || isEditing(type)

interface DataSetUses {
  /** The browser may post these sort expressions. Without `row`, the view does not show for which rows. */
  readonly sorts: { readonly expression: string; readonly row: ValueType | undefined }[]
  /** The rows of the data sets whose options are taken, to be passed to a method. */
  readonly loaded: Set<ValueType>
}

/** By a round's `lowered`, which its copies share. */
const uses = new WeakMap<Round['lowered'], DataSetUses>()

export const dataSetUsesIn = ({ lowered }: Round): DataSetUses =>
  remembered(uses, lowered, () => ({ sorts: [], loaded: new Set() }))

function proofTypeOf(type: ValueType, row: ValueType | undefined, round: Round): Code {
  const { sorts, loaded } = dataSetUsesIn(round)
  const rows = row ? [row] : [...loaded]
  const names = (texts: string[]) => literal([...new Set(texts)].sort())
  const proof = (name: string) => own('common/data-sets/vouched', name)
  const subjects = names(rows.map(({ text }) => text))
  if (!isSorting(type))
    return js`${proof(isPaging(type) ? 'pageSizeProof' : 'keyProof')}(${subjects})`

  const named = sorts.filter((sort) => !sort.row || rows.length === 0 || rows.includes(sort.row))
  const code = js`${proof('sortProof')}(${subjects}, ${names(named.map(({ expression }) => expression))})`
  const sorted = rows.length > 0 ? rows : named.flatMap((sort) => sort.row ?? [])
  const paths = sortPathsOf(sorted, round.app)
  return paths ? js`{ ...${code}, paths: ${literal(paths)} }` : code
}

/** For options with a member that the browser may not set freely. See `server/data-sets/proofs.ts`. */
export function proofMemberOf(
  type: ValueType,
  row: ValueType | undefined,
  round: Round,
): MemberModel | undefined {
  if (!isGuarded(type)) return filterProofMemberOf(type, round)
  if (isSorting(type) && !type.member('sortExpression')) return undefined
  return proofMember(proofTypeOf(type, row, round))
}
