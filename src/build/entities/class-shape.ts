/** What the types of an entity class say: the lowest of the app's layers. */
import { relative } from 'node:path'
import type { App } from '../../compiler/app/app.js'
import { declaredDisplay } from '../../compiler/display/declared-display.js'
import { forwardSlashes } from '../../compiler/package-paths.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import type { MemberInfo } from '../../compiler/typescript/member-info.js'
import type { Place } from '../../compiler/typescript/place.js'
import type { ValueType } from '../../compiler/typescript/value-type.js'
import type {
  EntityDefinition,
  FieldDefinition,
  Origin,
  RelationDefinition,
} from '../../entities/model/definition.js'
import type { RelationKind } from '../../entities/model/options.js'
import { storedTypeOf } from './member-type.js'

export type IsEntity = (info: ClassInfo) => boolean

export const originAt = ({ fileName, span }: Place, { root }: App): Origin => ({
  file: forwardSlashes(relative(root, fileName)),
  ...span,
})

/** Inherited ones first, as their columns are. */
export function dataMembersOf({ instanceType, lineage }: ClassInfo): MemberInfo[] {
  const depthOf = ({ name }: MemberInfo) => lineage.findIndex((it) => it.instanceType.member(name))
  return instanceType.members
    .filter((member) => !member.isMethod && !member.isArrowMethod)
    .filter(({ isPublic, marks }) => isPublic || marks.includes('column'))
    .toSorted((a, b) => depthOf(a) - depthOf(b))
}

export function shapeOf(info: ClassInfo, isEntity: IsEntity, app: App): EntityDefinition {
  const fields: FieldDefinition[] = []
  const relations: RelationDefinition[] = []
  for (const member of dataMembersOf(info)) {
    const { name, type, isGetter, place = info.place } = member
    const common = {
      name,
      required: !type.isNullable && !isGetter,
      display: declaredDisplay(info.instanceType, member),
      origin: originAt(place, app),
    }
    const target = itemOf(type).classInfo
    if (target && isEntity(target)) {
      const kind = usualKind(info, member, target)
      const required = kind === 'manyToOne' ? common.required : undefined
      if (!isGetter)
        relations.push({ ...common, required, kind, entity: target.name, isMember: true })
      continue
    }
    const stored = storedTypeOf(member, info)
    const key = member.marks.includes('key') || undefined
    if (!(isGetter && stored.unknownType)) fields.push({ ...common, ...stored, key, isGetter })
  }
  return { name: info.name, fields, relations, origin: originAt(info.place, app) }
}

const itemOf = (type: ValueType): ValueType =>
  (type.category === 'array' && type.typeArguments[0]) || type

/** Two lists that face each other, with nothing to hold a foreign key, are a many-to-many. */
function usualKind(owner: ClassInfo, member: MemberInfo, target: ClassInfo): RelationKind {
  if (member.type.category !== 'array') return 'manyToOne'
  const members = dataMembersOf(target).filter(({ isGetter }) => !isGetter)
  const back = members.filter(({ type }) => itemOf(type).classInfo?.id === owner.id)
  const hasKey = members.some(({ name }) => name.toLowerCase() === `${owner.name}id`.toLowerCase())
  const areLists = back.length > 0 && back.every(({ type }) => type.category === 'array')
  return areLists && !hasKey && target.id !== owner.id ? 'manyToMany' : 'oneToMany'
}
