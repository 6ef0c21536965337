import { holdsPermissions } from '../security/permission-matrix.js'
import { asksForTable } from './editors.js'
import type { Member } from './members.js'

const isList = (member: Member): boolean =>
  member.kind === 'links'
    ? asksForTable(member.display)
    : !('field' in member) || holdsPermissions(member.entity, member.field)

/** By `order`, and then as declared. A group stands where its first member does, after the ungrouped. */
export function arranged(members: readonly Member[]): { groupName?: string; members: Member[] }[] {
  const order = ({ display }: Member) => display.order ?? Number.MAX_SAFE_INTEGER
  const sorted = members.toSorted((a, b) => order(a) - order(b))
  const [lists, fields] = [sorted.filter(isList), sorted.filter((it) => !isList(it))]
  const names = new Set([undefined, ...fields.map(({ display }) => display.groupName)])
  const groups = [...names].map((groupName) => ({
    groupName,
    members: fields.filter(({ display }) => display.groupName === groupName),
  }))
  // Each list has a heading of its own.
  return [...groups, { members: lists }]
}
