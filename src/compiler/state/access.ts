import type { Audience } from '../../common/display/field-display.js'
import {
  accessIn,
  restrictionsIn,
  type MemberAccess,
  type SortPaths,
  type TypeAccess,
} from '../../common/state/access.js'
import { ownValue } from '../../common/objects.js'
import type { App } from '../app/app.js'
import { displayNotConstant, identityHidden, newnessUnknown } from '../diagnostics/access.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import { displayLayers, hasConstantDisplay } from '../display/declared-display.js'
import type { MemberInfo } from '../typescript/member-info.js'
import type { ValueType } from '../typescript/value-type.js'
import { keyOf } from './member-role.js'

/** More than any real row leads to; a generic type can expand for ever. */
const MAX_SORTED_TYPES = 1000

/** What the server enforces on an object type, if anything. */
export function typeAccessOf(type: ValueType, { describer }: App): TypeAccess | undefined {
  const described = describer.type(type)
  const members = described.properties.flatMap(({ name, display }) => {
    const access = accessIn(display)
    return access ? [[name, access] as const] : []
  })
  if (members.length === 0) return undefined
  return { members: Object.fromEntries(members), newness: described.newness }
}

/** One for each option of a union that restricts the member. */
export const accessesTo = (owner: ValueType | undefined, name: string, app: App): MemberAccess[] =>
  (owner?.options ?? []).flatMap((option) => {
    const { properties } = app.describer.type(option)
    const property = properties.find((candidate) => candidate.name === name)
    return (property && accessIn(property.display)) ?? []
  })

/** A user has to be in all of these to be sent the member. */
export const audiencesOf = (owner: ValueType | undefined, name: string, app: App): Audience[] =>
  accessesTo(owner, name, app).flatMap(({ visible }) => visible ?? [])

/** What the compiler read from decorators, which the server compares with those that ran. */
export function seenAccessOf(type: ValueType): Record<string, string[]> | undefined {
  const entries = type.members
    .filter(({ isMethod }) => !isMethod)
    .map((member) => [member.name, displayLayers(type, member).flatMap(restrictionsIn)] as const)
    .filter(([, restrictions]) => restrictions.length > 0)
  return entries.length > 0 ? Object.fromEntries(entries) : undefined
}

export function accessProblemWith(
  member: MemberInfo,
  owner: ValueType,
  access: TypeAccess | undefined,
  title: string,
): Problem | undefined {
  if (member.isMethod) return undefined
  if (!hasConstantDisplay(owner, member)) return displayNotConstant(title)
  const own = access && ownValue(access.members, member.name)
  if (own?.createOnly && !access?.newness) return newnessUnknown(title)
  if (!own?.visible) return undefined
  const identifies = [keyOf(owner)?.name, access?.newness?.member].includes(member.name)
  return identifies ? identityHidden(title) : undefined
}

/** Nothing if no path from these rows leads through a member that is hidden from anyone. */
export function sortPathsOf(rows: readonly ValueType[], app: App): SortPaths | undefined {
  const types: ValueType[] = []
  const indexesOf = ({ options }: ValueType): number[] =>
    options
      .filter(({ category }) => category === 'object')
      .map(
        (option) => (types.includes(option) ? types.indexOf(option) : types.push(option) - 1) + 1,
      )

  const paths: SortPaths[number][] = [{ row: { next: rows.flatMap(indexesOf) } }]
  let hidesAny = false
  for (const type of types) {
    if (paths.length > MAX_SORTED_TYPES) break
    const steps = app.describer.type(type).properties.flatMap(({ name }) => {
      const audiences = audiencesOf(type, name, app)
      const next = indexesOf(type.member(name)!.type)
      hidesAny ||= audiences.length > 0
      return audiences.length + next.length > 0 ? [[name, { audiences, next }] as const] : []
    })
    paths.push(Object.fromEntries(steps))
  }
  return hidesAny ? paths : undefined
}
