import { FILTER_PARTS } from '../../common/data-sets/filter-proof.js'
import type { Audience } from '../../common/display/field-display.js'
import type { Assignment, Expression, Index, Member } from '../1-parse/expression-tree.js'
import { nodesIn, stringIn } from '../2-resolve/syntax-trees.js'
import type { BoundBinding } from '../2-resolve/view-tree.js'
import { typeOf, type Round } from '../3-check/lower/lowering.js'
import { findMember } from '../3-check/lower/names.js'
import { js, literal } from '../code/code.js'
import { own } from '../code/runtime.js'
import { notFilterable } from '../diagnostics/filters.js'
import type { ValueType } from '../typescript/value-type.js'
import { roleOf } from './member-role.js'
import type { MemberModel } from './model.js'
import { proofMember } from './scalar-models.js'

/** For a `ColumnFilters`: the member that proves which filters the server itself has set. */
export function filterProofMemberOf(type: ValueType, round: Round): MemberModel | undefined {
  const marker = type.member('filteredRow')
  if (!marker?.ids.some((id) => id.includes('/server/data-sets/column-filters.d.ts:')))
    return undefined
  const row = marker.type.nonNullable
  const proof = own('common/data-sets/filter-proof', 'filterProof')
  return proofMember(js`${proof}(${literal(row.text)}, ${literal(offeredIn(type, row, round))})`)
}

/** A page offers the filters that its inputs and static commands store to. */
function offeredIn(filters: ValueType, row: ValueType, round: Round): Record<string, Audience> {
  const offered = round.view.bindings.flatMap(placesStoredBy).flatMap((place) => {
    const part = partOf(place.object, filters, round)
    const written = place.kind === 'member' ? place.name : stringIn(place.index)
    const member = part && written && findMember(row, written)
    if (!member) return []

    const role = roleOf(member, new Set())
    const { display } =
      round.app.describer.type(row).properties.find(({ name }) => name === member.name) ?? {}
    if (!display || ('travel' in role && role.travel.sent === 'never')) {
      round.report(place.span, notFilterable(member.name, 'the browser is not sent it'))
    } else if (display.column?.filterable === false) {
      round.report(place.span, notFilterable(member.name, 'it has `filterable: false`'))
    } else {
      const { roles, isAuthenticated } = display.visible ?? {}
      return [[`${part}.${member.name}`, { roles, isAuthenticated }] as const]
    }
    return []
  })
  return Object.fromEntries(offered.sort(([a], [b]) => (a < b ? -1 : 1)))
}

function placesStoredBy({ kind, usage, expression }: BoundBinding): (Member | Index)[] {
  if (kind === 'staticCommand') {
    return nodesIn<Assignment>(expression, ['assignment']).flatMap(({ target }) =>
      target.kind === 'name' ? [] : target,
    )
  }
  // A markup control may store to what it is given.
  const mayStore = kind === 'value' && (usage.access === 'twoWay' || usage.declaration)
  return mayStore ? nodesIn(expression, ['member', 'index']) : []
}

/** `from` and `to` have one type, so the name counts too. */
function partOf(object: Expression, filters: ValueType, round: Round): string | undefined {
  if (object.kind === 'nonNull') return partOf(object.value, filters, round)
  const type = typeOf(object, { round })?.nonNullable
  const name = object.kind === 'member' || object.kind === 'name' ? object.name.toLowerCase() : ''
  return FILTER_PARTS.find((part) => part === name && filters.member(part)?.type === type)
}
