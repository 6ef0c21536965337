import type { PropertyDescription } from '../../../common/display/descriptions.js'
import {
  dependsOnUser,
  includesView,
  type Audience,
} from '../../../common/display/field-display.js'
import type { AttributeValue, Generated, WrittenValue } from '../../../common/display/generated.js'
import { accessIn } from '../../../common/state/access.js'
import { binding, tag } from '../../../compiler/index.js'
import { pathTo, type Member } from './member.js'

/** An expression of a value binding, or an attribute of the view. */
export type Condition = string | WrittenValue | undefined

/** For a `resource` binding. Nothing if the audience is everyone. */
function audienceCode(audience: Audience | undefined): string | undefined {
  if (!dependsOnUser(audience)) return undefined
  const { roles, isAuthenticated } = audience
  const inRole = roles?.map((role) => `_user?.isInRole(${JSON.stringify(role)}) == true`)
  return [
    isAuthenticated !== undefined && `_user ${isAuthenticated ? '!=' : '=='} null`,
    inRole && `(${inRole.join(' || ') || 'false'})`,
  ]
    .filter(Boolean)
    .join(' && ')
}

/** Whether the user sees any of these members. Nothing if everyone does. */
export function visibilityOf(...members: readonly Member[]) {
  const codes = members.map(({ property }) => audienceCode(property.display.visible))
  if (codes.length === 0 || codes.includes(undefined)) return undefined
  return binding(`resource: ${[...new Set(codes)].join(' || ')}`)
}

export const includedIf = (condition: AttributeValue, content: Generated): Generated =>
  condition === undefined ? content : tag('dot:PlaceHolder', { IncludeInPage: condition }, content)

/** The server ties what is read-only or hidden to the object's key, and to whether it is new. */
function isLockedIdentity({ name, display, owner }: PropertyDescription): boolean {
  const { key, newness, properties } = owner
  if (name !== key && name !== newness?.member) return false
  const isChosenByUser = name === key && display.createOnly && newness?.isKey === false
  return !isChosenByUser && properties.some((other) => accessIn(other.display))
}

export const isEditable = ({ property }: Member, viewName: string | undefined): boolean =>
  property.isWritable &&
  !property.display.readOnly &&
  !isLockedIdentity(property) &&
  includesView(property.display.enabled, viewName)

/** What has to hold for this user to edit the member now. */
export function editConditions({ property, ownerPath = '_this' }: Member): Condition[] {
  const audience = audienceCode(property.display.enabled)
  const newness = property.display.createOnly ? property.owner.newness : undefined
  return [
    audience && `_page.Resource(${audience})`,
    newness && `${newness.isKey ? '!' : ''}${pathTo(ownerPath, newness.member)}`,
  ]
}

const codeOf = (condition: NonNullable<Condition>): string =>
  typeof condition === 'string'
    ? condition
    : (condition.code ?? String(condition.constant).trim().toLowerCase())

export function allOf(conditions: readonly Condition[]): AttributeValue {
  const [first, ...others] = conditions.filter((it) => it !== undefined)
  if (!first || (others.length === 0 && typeof first === 'object')) return first
  return binding(`value: ${[first, ...others].map((it) => `(${codeOf(it)})`).join(' && ')}`)
}
