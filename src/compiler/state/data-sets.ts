import { PROOF } from '../../common/data-sets/vouched.js'
import type { Round } from '../3-check/lower/lowering.js'
import { byReader, js, literal, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { optional, type MemberModel } from './model.js'

/** Whether it is declared in the part of the data sets that runs on both sides. */
export const isDataSetMember = (member: MemberInfo | undefined): member is MemberInfo =>
  member?.ids.every((id) => /\/common\/data-sets\/[\w-]+\.d\.ts:\d+$/.test(id)) === true &&
  member.ids.length > 0

/** An app's subclass may declare a member again, so each kind is known by any of two. */
const declares = (type: ValueType, ...names: string[]): boolean =>
  names.some((name) => isDataSetMember(type.member(name)))

export const isDataSet = (type: ValueType): boolean =>
  declares(type, 'isRefreshRequired', 'getOptions')

/** These have a model for each data set, since each has its own sort expressions. */
export const isSorting = (type: ValueType): boolean =>
  declares(type, 'sortExpression', 'criteria', 'isColumnSortedAscending')

interface NamedSort {
  readonly expression: string
  /** Absent if the view does not show which one it is. */
  readonly dataSet: ValueType | undefined
}

/** By a round's `lowered`, which its copies share. */
const namedSorts = new WeakMap<Round['lowered'], NamedSort[]>()

/** The browser may post the sort expressions that its view names, and no others. */
export function noteSort(round: Round, sort: NamedSort): void {
  namedSorts.set(round.lowered, [...(namedSorts.get(round.lowered) ?? []), sort])
}

function proofTypeOf(type: ValueType, dataSet: ValueType | undefined, round: Round) {
  const vouched = (name: string) => own('common/data-sets/vouched', name)
  if (declares(type, 'pageSize', 'pagesCount')) return vouched('pageSizeProof')
  if (declares(type, 'editRowId', 'isEditing')) return vouched('keyProof')
  if (!isSorting(type) || !type.member('sortExpression')) return undefined

  const named = (namedSorts.get(round.lowered) ?? [])
    .filter((sort) => !dataSet || !sort.dataSet || sort.dataSet === dataSet)
    .map(({ expression }) => expression)
  return js`${vouched('sortProof')}(${literal([...new Set(named)].sort())})`
}

/** For options with a member that the browser may not set freely. See `server/data-sets/proofs.ts`. */
export function proofMemberOf(
  type: ValueType,
  dataSet: ValueType | undefined,
  round: Round,
): MemberModel | undefined {
  const server = proofTypeOf(type, dataSet, round)
  if (!server) return undefined
  const code: Code = byReader({ server, browser: own('common/state/scalars', 'string') })
  return { name: PROOF, type: optional({ kind: 'scalar', code, json: 'string' }), rules: [] }
}
