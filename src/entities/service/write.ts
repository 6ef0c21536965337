/**
 * Creating and updating, each in the same steps: access, field rules, hooks, validation, the version,
 * the write, and hooks again. The caller has opened a transaction.
 */
import { v7 as uuid } from 'uuid'
import { blankRow, emptyRow, isOwnerField, referencesOf, storedFields } from '../model/lookup.js'
import type { Entity, Field, Key, Row } from '../model/model.js'
import { insertRow } from '../store/insert.js'
import { updateRows } from '../store/modify.js'
import { readValue } from '../values/read-value.js'
import { isSameValue } from '../values/write-value.js'
import type { Caller } from './caller.js'
import { wordingConflicts } from './conflicts.js'
import { describeFiles, filesIn, replaceFiles } from './files.js'
import { readInput, type Input, type Manner } from './input.js'
import { isNoKey } from './keys.js'
import { defaultOwner, demandAssignments, demandOwner } from './owners.js'
import { writeRelations } from './relations.js'
import { EntityHooks } from './run-hooks.js'
import { creationStamps, updateStamps } from './stamps.js'
import { demandSurvival, demandTargets, lockRow, mayAll } from './stored-rows.js'
import { validateRow } from './validate.js'
import { demandVersion, type Expected } from './versions.js'

interface WriteOptions extends Manner, Expected {
  /** Set by the service itself, such as a nested row's key to its parent. */
  readonly fixed?: ReadonlyMap<Field, unknown>
}

export async function createRow(
  caller: Caller,
  entity: Entity,
  given: unknown,
  options: WriteOptions = {},
): Promise<Row> {
  caller.demand(entity, 'create')
  const { key } = entity
  const input = readInput(caller, entity, given, options)
  const row = blankRow(entity)
  if (key.isGenerated) row[key.name] = key.type === 'guid' ? uuid() : null
  // A class has to start a foreign key with something.
  for (const { foreignKey, target } of referencesOf(entity))
    if (isNoKey(target.key, row[foreignKey.name])) row[foreignKey.name] = null
  assign(row, input.values, options.fixed, creationStamps(caller, entity))
  demandAssignments(caller, entity, input.values)
  defaultOwner(caller, entity, row)

  const hooks = new EntityHooks(caller, entity)
  const change = hooks.changeOf(row)
  await describeFiles(entity, row)
  await hooks.raise('beforeCreate', change)
  await describeFiles(entity, row)
  const fields = entity.fields.filter(({ isGetter }) => !isGetter)
  await validateRow(caller, entity, row, fields)
  await checkReferences(caller, entity, row, fields, input)

  await hooks.insteadOf('Create', change, async () => {
    const insert = () => insertRow(caller.store, entity, row)
    row[key.name] = await wordingConflicts(caller, entity, insert)
    if (!(await mayAll(caller, entity, 'create', [row]))) throw caller.refusal(entity, 'create')
    await replaceFiles(caller, [], filesIn(fields, row))
    await writeRelations(caller, row, input, options, true)
  })
  await hooks.raise('afterCreate', change)
  return row
}

export async function updateRow(
  caller: Caller,
  entity: Entity,
  key: unknown,
  given: unknown,
  options: WriteOptions = {},
): Promise<Row> {
  caller.demand(entity, 'update')
  const previous = await lockRow(caller, entity, key)
  if (!(await mayAll(caller, entity, 'update', [previous]))) throw caller.refusal(entity, 'update')
  return changeRow(caller, entity, previous, given, options)
}

/** `previous` is locked, and the caller may change it. */
export async function changeRow(
  caller: Caller,
  entity: Entity,
  previous: Row,
  given: unknown,
  options: WriteOptions,
): Promise<Row> {
  const input = readInput(caller, entity, given, options, previous)
  const row = copyOf(entity, previous)
  assign(row, input.values, options.fixed)
  demandAssignments(caller, entity, input.values, previous)

  const hooks = new EntityHooks(caller, entity)
  const change = hooks.changeOf(row, previous)
  // A version that stayed the same would confirm a guess at what the caller cannot read.
  const isBlind = (field: Field) => input.values.has(field) && !caller.rights.allows(field, 'read')
  const changed = (fields: readonly Field[]) =>
    fields.filter((it) => isBlind(it) || differs(it, row, previous))
  await describeFiles(entity, row, previous)
  await hooks.raise('beforeUpdate', change)
  await describeFiles(entity, row, previous)
  await validateRow(caller, entity, row, changed(entity.fields))
  demandOwner(caller, entity, row, previous)
  demandVersion(caller, entity, previous, { version: input.version, ...options })
  await checkReferences(caller, entity, row, changed(entity.fields), input)

  await hooks.insteadOf('Update', change, async () => {
    const fields = changed(storedFields(entity))
    if (fields.includes(entity.key)) throw new Error(`A hook has changed a key of ${entity.name}.`)
    const hasNewRelations = await writeRelations(caller, row, input, options, false)
    if (hasNewRelations) await demandSurvival(caller, entity, previous)
    // A save that changes nothing must not put others' edits out of date.
    if (fields.length === 0 && !hasNewRelations) return

    const stamps = updateStamps(caller, entity)
    const values = new Map([...fields.map((it) => [it, row[it.name]] as const), ...stamps])
    const update = () => updateRows(caller.store, entity, [row[entity.key.name] as Key], values)
    await wordingConflicts(caller, entity, update)
    // An owner may hand a row over, but nobody may move one out of a policy's reach.
    const isByPolicy = typeof entity.access.update === 'function' && input.values.size > 0
    if (isByPolicy && !(await mayAll(caller, entity, 'update', [row])))
      throw caller.refusal(entity, 'update')
    await replaceFiles(caller, filesIn(fields, previous), filesIn(fields, row))
    const { name: version } = entity.managed.version!
    assign(row, stamps)
    row[version] = (previous[version] as number) + 1
  })
  await hooks.raise('afterUpdate', change)
  return row
}

function assign(row: Row, ...sources: (ReadonlyMap<Field, unknown> | undefined)[]): void {
  for (const source of sources) source?.forEach((value, { name }) => (row[name] = value))
}

/** A hook may change a list or a date in place. */
function copyOf(entity: Entity, previous: Row): Row {
  const row = emptyRow(entity)
  for (const { name, type } of storedFields(entity)) {
    const value = previous[name]
    row[name] = type === 'list' || type === 'dateTime' ? structuredCopy(value) : value
  }
  return row
}

const structuredCopy = (value: unknown): unknown =>
  Array.isArray(value) ? [...value] : value instanceof Date ? new Date(value) : value

function differs(field: Field, row: Row, previous: Row): boolean {
  if (field.isGetter || field.managed === 'version') return false
  const value = row[field.name] ?? null
  const live = value === null ? null : readValue(field, value)
  return live === undefined || !isSameValue(field, live, previous[field.name])
}

/** What the app has set itself may point to any row. So may an owner, as assigning has its own rules. */
async function checkReferences(
  caller: Caller,
  entity: Entity,
  row: Row,
  written: readonly Field[],
  input: Input,
): Promise<void> {
  for (const reference of referencesOf(entity)) {
    const { foreignKey } = reference
    const key = row[foreignKey.name] as Key | null
    if (key === null || !written.includes(foreignKey)) continue
    const isCallers = input.values.get(foreignKey) === key && !isOwnerField(entity, foreignKey)
    await demandTargets(isCallers ? caller : caller.asSystem(), reference, [key])
  }
}
