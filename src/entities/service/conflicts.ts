import type { Entity } from '../model/model.js'
import { uniqueFieldsIn } from '../schema/index-names.js'
import { canUse } from '../security/rights.js'
import type { Caller } from './caller.js'
import { ConflictError } from './errors.js'

/** Runs the work, and words what the database refuses as a conflict. */
export async function wordingConflicts<Result>(
  caller: Caller,
  entity: Entity | undefined,
  work: () => Promise<Result>,
): Promise<Result> {
  try {
    return await work()
  } catch (cause) {
    const violation = caller.store.violationIn(cause)
    if (!violation) throw cause
    if (violation.kind === 'deadlock')
      throw new ConflictError(caller.say('RowBusy'), { errorCode: 'busy', cause })
    if (violation.kind === 'foreignKey')
      throw new ConflictError(caller.say('RowInUse'), { errorCode: 'foreign_key', cause })

    const fields = (entity ? uniqueFieldsIn(entity, violation.detail) : []).filter((field) =>
      canUse(caller.rights, field),
    )
    const taken = fields.map(
      (it) => [it.jsonName, caller.say('FieldTaken', caller.label(it))] as const,
    )
    const message = taken.length === 1 ? taken[0]![1] : caller.say('RowExists')
    throw new ConflictError(message, {
      errorCode: 'unique',
      errors: Object.fromEntries(taken),
      cause,
    })
  }
}

/** Each face's way into the writes: all of the work is done, or none of it. */
export const atomically = <Result>(caller: Caller, work: () => Promise<Result>): Promise<Result> =>
  wordingConflicts(caller, undefined, () => caller.store.transaction(work))
