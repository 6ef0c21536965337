import { readValue } from '../values/read-value.js'
import type { FieldDefinition } from './definition.js'
import type { Draft, Drafts, Mutable } from './drafts.js'
import { typeOf } from './field-types.js'
import { addManagedFields } from './managed.js'
import type { Field } from './model.js'
import { camelCase, columnFor, lastSegment, loose } from './names.js'
import type { Constraints } from './options.js'
import { invalidOption, notOneKey } from './problems.js'
import { isComparable } from './value-types.js'

const IMPLICIT_KEY: FieldDefinition = { name: 'Id', type: 'guid', key: true }

export function addFields(draft: Draft, drafts: Drafts): void {
  const { definition, entity } = draft
  const declared = (definition.fields ?? []).filter((field) => !addIfRelation(field, draft, drafts))
  const keys = keysAmong(declared, draft)
  const isImplicit = keys.length === 0 && definition.hasImplicitKey
  if (keys.length !== 1 && !isImplicit)
    drafts.report(notOneKey(entity.name, keys.length), definition, 'fields')

  // Even a faulty entity gets a key, so that the later stages can go on.
  if (keys.length === 0)
    entity.key = addField(draft, { ...IMPLICIT_KEY, name: freeKeyName(declared) }, drafts)
  for (const field of declared) {
    if (field === keys[0]) entity.key = addField(draft, asKey(field, entity.name), drafts)
    else addField(draft, { ...field, key: false }, drafts)
  }
  if (!entity.isReference) addManagedFields(draft, drafts)
}

const isKeyName = (name: string, entity: string): boolean =>
  ['id', `${loose(entity)}id`].includes(loose(name))

const freeKeyName = (fields: readonly FieldDefinition[]): string =>
  fields.some(({ name }) => loose(name) === 'id') ? 'RowId' : 'Id'

function keysAmong(fields: readonly FieldDefinition[], draft: Draft): FieldDefinition[] {
  const marked = fields.filter(({ key }) => key)
  if (marked.length > 0) return marked
  // Beside an implicit `Id`, a file's `ProductId` is a property like any other.
  const canBeKey = ({ name, memberType }: FieldDefinition) =>
    draft.definition.hasImplicitKey && !memberType
      ? loose(name) === 'id'
      : isKeyName(name, draft.entity.name)
  const named = fields.filter((field) => field.key === undefined && canBeKey(field))
  return named.sort((a, b) => a.name.length - b.name.length).slice(0, 1)
}

/** Text named `id` is a GUID and a number is whole, unless they say otherwise. */
function asKey(field: FieldDefinition, entity: string): FieldDefinition {
  const { memberType = 'string', name } = field
  const implied =
    memberType === 'double' ? 'int' : memberType === 'string' && isKeyName(name, entity) && 'guid'
  return { ...field, key: true, type: field.type ?? (implied || undefined) }
}

/** A model file may give an entity, or a list of them, as a property's type. */
function addIfRelation(field: FieldDefinition, draft: Draft, drafts: Drafts): boolean {
  const { name, typeName, required, display, origin, origins } = field
  if (typeName === undefined || drafts.matching(typeName).length === 0) return false
  if (drafts.enums.some((known) => loose(lastSegment(known.name)) === loose(typeName))) return false
  const kind = field.type === 'list' ? 'oneToMany' : 'manyToOne'
  const isDeclared = draft.relationDefinitions.some((other) => loose(other.name) === loose(name))
  if (!isDeclared)
    draft.relationDefinitions.push({
      name,
      kind,
      entity: typeName,
      required,
      display,
      origin,
      origins,
    })
  return true
}

export function addField(
  draft: Draft,
  definition: FieldDefinition,
  drafts: Drafts,
): Mutable<Field> {
  const { key: isKey = false, memberType, isGetter = false } = definition
  const isMember = memberType !== undefined || definition.unknownType !== undefined
  const name = isMember ? definition.name : camelCase(definition.name)
  const title = `${draft.entity.name}.${definition.name}`
  const type = typeOf(definition, title, drafts)
  const isGenerated = isKey && (definition.generated ?? /^(int|long|guid)$/.test(type.type))
  const ownConstraints = constraintsIn(definition)

  const field: Mutable<Field> = {
    ...type,
    name,
    jsonName: camelCase(name),
    column: definition.column ?? columnFor(name),
    renamedFrom: definition.renamedFrom,
    isKey,
    isGenerated,
    isRequired: isKey || (definition.required ?? false),
    isUnique: !isKey && (definition.unique ?? false),
    isIndexed: definition.indexed ?? false,
    isShortText: false,
    isStored: !isGetter && (definition.stored ?? true),
    isBorrowed: draft.entity.isReference,
    isGetter,
    isMember,
    isInLists: definition.inLists ?? true,
    isInExports: definition.inExports ?? true,
    allows: allowedBy({ ...definition, readOnly: definition.readOnly ?? isGenerated }, type.type),
    constraints: { ...definition.memberRules, ...ownConstraints },
    ownConstraints,
    messages: definition.messages ?? {},
    accept: definition.accept,
    optionList: definition.optionList,
    display: displayOf(definition),
  }
  if (isKey || field.isUnique || field.isIndexed) fitIndex(field)
  if (definition.default != null) {
    field.default = readValue(field, definition.default)
    const problem = invalidOption(`The default of ${title} is no ${type.type}.`, 'Correct it.')
    if (field.default === undefined) drafts.report(problem, definition, 'default')
  }
  draft.entity.fields.push(field)
  draft.fieldDefinitions.set(field, definition)
  return field
}

/** `roles` says in short what `@Visible` and `@Enabled` do, which state and forms obey as well. */
function displayOf({ display = {}, roles = {} }: FieldDefinition): Field['display'] {
  const { read, write } = roles
  return {
    ...display,
    ...(read && { visible: { ...display.visible, roles: read } }),
    ...(write && { enabled: { ...display.enabled, roles: write } }),
  }
}

export function fitIndex(field: Mutable<Field>): void {
  field.isShortText = field.type === 'string'
}

function allowedBy(flags: FieldDefinition, type: Field['type']): Field['allows'] {
  const { serverOnly, hidden, readOnly, createOnly, writeOnly, isGetter, key } = flags
  const isQueryable = isComparable({ type }) && flags.stored !== false
  const isWritable = !(serverOnly || hidden || readOnly || isGetter)
  return {
    read: !(serverOnly || hidden || writeOnly),
    query: isQueryable && !(serverOnly || writeOnly || isGetter) && flags.queryable !== false,
    create: isWritable,
    update: isWritable && !createOnly && !key,
  }
}

function constraintsIn(definition: FieldDefinition): Constraints {
  const { notEmpty, minLength, maxLength, min, max, pattern, format } = definition
  const all = Object.entries({ notEmpty, minLength, maxLength, min, max, pattern, format })
  return Object.fromEntries(all.filter(([, value]) => value !== undefined))
}
