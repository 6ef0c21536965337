import type { PropertyDescription, TypeDescription } from '../../../common/display/descriptions.js'
import { includesView } from '../../../common/display/field-display.js'
import { namesIn } from '../../../common/user.js'
import {
  didYouMean,
  prop,
  type GeneratorContext,
  type WrittenProps,
} from '../../../compiler/index.js'
import { inferredList } from './choices.js'
import { boundMember, memberOf, propertyNamed, type Member } from './member.js'

export const SELECTION_PROPS = {
  /** The members to show, separated by commas, in this order. */
  IncludeProperties: prop.constant('text'),
  /** Instead: the members to leave out. */
  ExcludeProperties: prop.constant('text'),
  /** Shows only the members of this `@Display` group. */
  GroupName: prop.constant('text'),
  /** Chooses among members whose `@Visible` or `@Enabled` has `viewNames`. */
  ViewName: prop.constant('text'),
}

export const BOUND_MEMBERS = {
  /** Adds a member of that name, or binds it to something else. */
  Properties: prop.group('Property-', prop.field()),
}

type Selection = Partial<WrittenProps<typeof SELECTION_PROPS & typeof BOUND_MEMBERS>>

export interface Place {
  /** Whether a member is shown here without being named. */
  shows(property: PropertyDescription): boolean
  orderOf(property: PropertyDescription): number | undefined
}

/** A getter may be costly, and is private to the server until it is asked for. */
const isGenerated = ({ isGetter, display }: PropertyDescription): boolean =>
  display.autoGenerateField ?? (!isGetter || Object.keys(display).length > 0)

/** A list that other members choose from, or a grid's data set, is not there to be edited. */
const isSource = ({ name, type, owner }: PropertyDescription): boolean =>
  type.item !== undefined &&
  (type.kind === 'object' ||
    owner.properties.some(
      (other) =>
        (other.display.hintOptions?.['source'] ?? inferredList(other.name, [owner])?.[0]) === name,
    ))

export const FORM: Place = {
  shows: (property) => !isSource(property),
  orderOf: ({ display }) => display.order,
}

/** The members of a type that are shown where none are named, in order. */
export function defaultMembers(
  type: TypeDescription,
  place: Place,
  viewName: string | undefined,
  ownerPath?: string,
): Member[] {
  const rank = (property: PropertyDescription) => place.orderOf(property) ?? Number.MAX_SAFE_INTEGER
  return type.properties
    .filter(
      (it) => isGenerated(it) && place.shows(it) && includesView(it.display.visible, viewName),
    )
    .sort((a, b) => rank(a) - rank(b))
    .map((property) => memberOf(property, ownerPath))
}

/** The members that a tag's properties choose. Reports names that the type does not have. */
export function selectMembers(
  type: TypeDescription,
  { IncludeProperties, ExcludeProperties, GroupName, ViewName, Properties = {} }: Selection,
  place: Place,
  context: GeneratorContext,
): Member[] {
  context.shows(type)
  if (IncludeProperties !== undefined && ExcludeProperties !== undefined) {
    const message = 'IncludeProperties and ExcludeProperties cannot be used together.'
    context.refuse('ExcludeProperties', message, 'Leave the members out of IncludeProperties.')
  }
  const bound = Object.entries(Properties).map(([name, it]) => boundMember(it, context, name))
  const declaredName = (name: string) => propertyNamed(type, name)?.name ?? name.toLowerCase()
  const isNamed = (name: string) => (member: Member) =>
    declaredName(member.name) === declaredName(name)
  const named = (attribute: string, names: string | undefined) =>
    namesIn(names).flatMap((name) => {
      const property = propertyNamed(type, name)
      const member = bound.find(isNamed(name)) ?? (property && memberOf(property))
      if (!member) refuseName(attribute, name, type, context)
      return member ?? []
    })

  refuseMisspeltView(ViewName, type, context)
  const excluded = named('ExcludeProperties', ExcludeProperties)
  const own =
    IncludeProperties === undefined
      ? defaultMembers(type, place, ViewName)
          .filter(({ property }) => !context.isInjected(property))
          .map((it) => bound.find(isNamed(it.name)) ?? it)
      : named('IncludeProperties', IncludeProperties)
  const inGroup = GroupName === undefined ? own : groupOf(GroupName, own, type, context)
  return [...inGroup, ...bound]
    .filter((member, index, all) => all.findIndex(isNamed(member.name)) === index)
    .filter((member) => !excluded.some(isNamed(member.name)))
}

/** A view that no member names is fine, unless it is nearly one that some do. */
function refuseMisspeltView(
  name: string | undefined,
  type: TypeDescription,
  context: GeneratorContext,
) {
  const known = type.properties
    .flatMap(({ display }) => [display.visible, display.enabled])
    .flatMap((audience) => audience?.viewNames?.map((it) => it.replace('!', '')) ?? [])
  const hint = name !== undefined && !known.includes(name) && didYouMean(name, known, '')
  if (hint) context.refuse('ViewName', `No member of ${type.name} names the view "${name}".`, hint)
}

function groupOf(
  name: string,
  members: Member[],
  type: TypeDescription,
  context: GeneratorContext,
) {
  const groups = [...new Set(type.properties.flatMap(({ display }) => display.groupName ?? []))]
  if (!groups.includes(name)) {
    const known = groups.length > 0 ? `It has: ${groups.join(', ')}.` : NO_GROUPS
    const message = `${type.name} has no group "${name}".`
    context.refuse('GroupName', message, didYouMean(name, groups, known))
  }
  return members.filter(({ property }) => property.display.groupName === name)
}

const NO_GROUPS = 'Put members into one with @Display({ groupName }).'

function refuseName(at: string, name: string, type: TypeDescription, context: GeneratorContext) {
  const names = type.properties.map((it) => it.name)
  const hint = didYouMean(name, names, 'Only public members that the browser is sent can be shown.')
  context.refuse(at, `${type.name} has no property \`${name}\`.`, hint)
}

/** Reports attributes and templates such as `Label-x`, where no `x` is shown. */
export function refuseStrays(
  declared: Readonly<Record<string, { readonly kind: string; readonly prefix?: string }>>,
  props: Readonly<Record<string, unknown>>,
  members: readonly Member[],
  context: GeneratorContext,
): void {
  const names = members.map(({ name }) => name)
  for (const [group, { prefix }] of Object.entries(declared)) {
    if (prefix === undefined || prefix === 'Property-') continue
    for (const name of Object.keys(props[group] as object)) {
      if (names.some((shown) => shown.toLowerCase() === name.toLowerCase())) continue
      const hint = didYouMean(name, names, `These are: ${names.join(', ')}.`)
      context.refuse(prefix + name, `No property \`${name}\` is shown here.`, hint)
    }
  }
}

/** Whether the data context has members to generate from. */
export function requireObject(type: TypeDescription, context: GeneratorContext): boolean {
  if (type.kind === 'object') return true
  const hint =
    'It needs one class or interface. Set DataContext, or narrow a union with IncludeInPage.'
  context.refuse('', `Nothing can be generated from \`${type.name}\`.`, hint)
  return false
}
