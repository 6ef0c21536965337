import { AsyncScope } from '../concurrency/async-scope.js'
import { blankRow } from '../model/lookup.js'
import type { Interceptor } from '../model/definition.js'
import type { Entity, Row } from '../model/model.js'
import { pascalCase } from '../model/names.js'
import type { Caller } from '../service/caller.js'
import type { IEntityHooks, Update } from '../service/hooks.js'
import { keyOf } from '../service/keys.js'
import { lockRows, mayAll } from '../service/stored-rows.js'
import { Misuse } from './faults.js'
import type { Fields } from './guest/protocol.js'
import { encode } from './guest/wire.js'
import { fieldsOf, nameOf, scriptRow, scriptValue, valuesFrom } from './rows.js'
import { runScript } from './run.js'
import { interceptorTitle } from './titles.js'

const HOOKS = { pre: 'before', replace: 'insteadOf', post: 'after' }

interface Running {
  readonly entity: Entity
  readonly interceptor: Interceptor
  readonly key: unknown
}

const running = new AsyncScope<readonly Running[]>()

export function hooksOf(caller: Caller, entity: Entity, interceptor: Interceptor) {
  const { stage, action } = interceptor
  async function hook(change: Update<Row>, write?: () => Promise<void>): Promise<void> {
    const run = { entity, interceptor, key: change.row[entity.key.name] }
    const outer = running.value ?? []
    if (outer.some((it) => isEcho(it, run))) return write?.()
    await running.run([...outer, run], () => intercept(caller, run, change))
  }
  return { [HOOKS[stage] + pascalCase(action)]: hook } as IEntityHooks<Row>
}

/**
 * An interceptor's write of its own row does not set it off again. A Replace's write is the
 * command itself, whose Pre and Post interceptors run around it already.
 */
function isEcho(outer: Running, { entity, interceptor, key }: Running): boolean {
  const { action, stage } = outer.interceptor
  const isSameCommand = outer.entity === entity && action === interceptor.action
  const isSameRow = action === 'create' || outer.key === key
  return isSameCommand && isSameRow && (stage === 'replace' || outer.interceptor === interceptor)
}

async function intercept(caller: Caller, run: Running, change: Update<Row>): Promise<void> {
  const { entity, interceptor, key } = run
  const { stage, action, script } = interceptor
  const data = scriptRow(entity, change.row)
  const command = {
    commandName: pascalCase(action),
    entityName: entity.fullName,
    entityId: scriptValue(entity.key, key),
    data,
    isBefore: stage !== 'post',
  }
  await runScript(caller, {
    title: interceptorTitle(entity, interceptor),
    source: script,
    start: { command },
    timeLimit: 'interceptorSeconds',
    async accept(result) {
      if (action === 'delete') return
      if (stage === 'pre') takeChanges(entity, change, data, result.data!)
      if (stage !== 'replace') return
      await takeStored(caller, entity, change.row, action === 'create' ? result.returned : key)
      // The write that it replaces would have asked this.
      if (action === 'create' && !(await mayAll(caller, entity, action, [change.row])))
        throw caller.refusal()
    },
  })
}

/** What the script has left alone is not touched, so it cannot lose anything on the way. */
function takeChanges(
  entity: Entity,
  { row, previous }: Update<Row>,
  before: Fields,
  after: Fields,
) {
  const changed = Object.entries(after).filter(
    ([name, value]) => encode([value]) !== encode([before[name]]),
  )
  const unsaid = previous ?? blankRow(entity)
  for (const field of fieldsOf(entity)) {
    const isRemoved = !(nameOf(field) in after) && !field.managed && !field.isKey
    if (isRemoved && !field.isGetter) row[field.name] = unsaid[field.name]
  }
  Object.assign(row, valuesFrom(entity, Object.fromEntries(changed)))
}

/** Later hooks and the answer get the row as the script has written it. */
async function takeStored(caller: Caller, entity: Entity, row: Row, id: unknown): Promise<void> {
  const key = keyOf(entity, id)
  const [stored] = key === undefined ? [] : await lockRows(caller, entity, entity.key, [key])
  if (!stored)
    throw new Misuse(`It has to leave a row of ${entity.name}, and for Create return its Id.`)
  for (const { name, isStored } of entity.fields) if (isStored) row[name] = stored[name]
}
