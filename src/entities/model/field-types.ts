import type { EnumDefinition, FieldDefinition } from './definition.js'
import type { Drafts } from './drafts.js'
import type { ValueType } from './model.js'
import { matching } from './names.js'
import type { FieldType } from './options.js'
import {
  ambiguousName,
  typeMismatch,
  unknownType,
  unnamedEnum,
  unstorableType,
} from './problems.js'

/** The built-in types, as model files name them. */
export const TYPE_NAMES: Readonly<Record<string, FieldType>> = {
  string: 'string',
  int: 'int',
  Int32: 'int',
  long: 'long',
  Int64: 'long',
  float: 'double',
  Single: 'double',
  double: 'double',
  decimal: 'decimal',
  bool: 'boolean',
  boolean: 'boolean',
  Guid: 'guid',
  DateTime: 'dateTime',
  DateTimeOffset: 'dateTime',
  DateOnly: 'date',
  date: 'date',
  TimeOnly: 'time',
  time: 'time',
  Enum: 'enum',
  'byte[]': 'binary',
  binary: 'binary',
  file: 'file',
  image: 'image',
}

/** What else a class's member can be stored as, since TypeScript has one type for both. */
const REFINEMENTS: Partial<Record<FieldType, readonly FieldType[]>> = {
  string: ['guid'],
  double: ['int'],
  int: ['double'],
  file: ['image'],
}

export const canStoreAs = (memberType: FieldType, type: FieldType): boolean =>
  memberType === type || (REFINEMENTS[memberType]?.includes(type) ?? false)

export function typeOf(field: FieldDefinition, title: string, drafts: Drafts): ValueType {
  const { memberType, unknownType: unstorable, itemType } = field
  const enumName = field.enum ?? field.typeName
  const type = field.type ?? (enumName === undefined ? (memberType ?? 'string') : 'enum')
  if (unstorable !== undefined && field.stored !== false && !field.isGetter)
    drafts.report(unstorableType(title, unstorable), field, 'type')
  if (memberType && !canStoreAs(memberType, type))
    drafts.report(typeMismatch(title, type, memberType), field, 'type')

  const isEnum = type === 'enum' || (type === 'list' && (itemType === 'enum' || enumName))
  if (!isEnum) return type === 'list' ? { type, itemType: itemType ?? 'string' } : { type }
  const found = field.memberEnum ? known(field.memberEnum, drafts) : named(field, title, drafts)
  if (!found) return { type: 'string' }
  return type === 'list' ? { type, itemType: 'enum', enum: found } : { type, enum: found }
}

/** A class's enum becomes the model's, so that a model file can name it too. */
function known(given: EnumDefinition, { enums }: Drafts): EnumDefinition {
  const text = JSON.stringify([given.name, given.members])
  const same = enums.find(({ name, members }) => JSON.stringify([name, members]) === text)
  if (!same) enums.push(given)
  return same ?? given
}

function named(field: FieldDefinition, title: string, drafts: Drafts): EnumDefinition | undefined {
  const name = field.enum ?? field.typeName
  if (name === undefined) return drafts.report(unnamedEnum(title), field, 'type')
  const found = matching(drafts.enums, name, (candidate) => candidate.name)
  if (found.length === 1) return found[0]
  const namesOf = (enums: readonly EnumDefinition[]) => enums.map((candidate) => candidate.name)
  const problem =
    found.length > 1
      ? ambiguousName(name, namesOf(found))
      : unknownType(title, name, [
          ...namesOf(drafts.enums),
          ...drafts.names,
          ...Object.keys(TYPE_NAMES),
        ])
  return drafts.report(problem, field, field.enum === undefined ? 'type' : 'enum')
}
