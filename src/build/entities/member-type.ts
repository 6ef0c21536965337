import type { Category } from '../../common/state/category.js'
import { ownModule } from '../../compiler/package-paths.js'
import { flagsOf } from '../../compiler/state/scalar-models.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import type { MemberInfo } from '../../compiler/typescript/member-info.js'
import type { ValueType } from '../../compiler/typescript/value-type.js'
import type { EnumDefinition, FieldDefinition } from '../../entities/model/definition.js'
import { pascalCase } from '../../entities/model/names.js'
import type { FieldType, ScalarType } from '../../entities/model/options.js'

type StoredType = Pick<FieldDefinition, 'memberType' | 'memberEnum' | 'itemType' | 'unknownType'>

const SCALARS: Partial<Record<Category, ScalarType>> = {
  string: 'string',
  number: 'double',
  bigint: 'long',
  decimal: 'decimal',
  boolean: 'boolean',
  date: 'dateTime',
  dateOnly: 'date',
  timeOnly: 'time',
}

export function storedTypeOf(member: MemberInfo, owner: ClassInfo): StoredType {
  const { type } = member
  const [item] = type.category === 'array' ? type.typeArguments : []
  const memberEnum = enumOf(item ?? type, member, owner)
  const scalar = memberEnum ? 'enum' : scalarOf(item ?? type, member)
  if (item && scalar && !item.isNullable)
    return { memberType: 'list', itemType: scalar, memberEnum }
  const memberType = item ? undefined : (scalar ?? contentOf(type))
  return memberType ? { memberType, memberEnum } : { unknownType: type.text }
}

function scalarOf(type: ValueType, member: MemberInfo): ScalarType | undefined {
  // An enum gets here only if it is one of flags, whose sums have no names.
  if (type.category === 'enum') return 'int'
  const scalar = SCALARS[type.category]
  return scalar === 'double' && member.builtInRules.includes('IsInt') ? 'int' : scalar
}

function contentOf(type: ValueType): FieldType | undefined {
  if (type.category !== 'object') return undefined
  const { name, file } = type.declaration ?? {}
  if (name === 'Uint8Array' && type.origin === 'language') return 'binary'
  return file === ownModule('entities/values/entity-file.d.ts') ? 'file' : undefined
}

/** An enum, some of its members, or a union of texts. */
function enumOf(type: ValueType, member: MemberInfo, owner: ClassInfo): EnumDefinition | undefined {
  const values = type.options.map(({ literal }) => literal)
  const ownName = `${owner.name}${pascalCase(member.name)}`
  if (type.category === 'enum' && !flagsOf(type)) {
    const members = type.enumMembers.filter(({ value }) => values.includes(value))
    const isWhole = members.length === type.enumMembers.length
    return { name: (isWhole && type.declaration?.name) || ownName, members }
  }
  if (type.category !== 'string' || !values.every((it) => typeof it === 'string')) return undefined
  const order = member.writtenLiterals
  const members = values
    .toSorted((a, b) => order.indexOf(a) - order.indexOf(b))
    .map((value) => ({ name: value, value }))
  return { name: type.declaration?.name ?? ownName, members }
}
