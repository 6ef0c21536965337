import type { Bound, BoundCommand, Field } from '../binding.js'
import { Rejected } from '../commands/endings.js'
import { invocable } from '../commands/invocation.js'
import { currentJob, enqueue } from '../commands/queue.js'
import { sendState } from '../commands/send-state.js'
import { raise } from '../events.js'
import { page } from '../page.js'
import { stateToSend } from '../state/changes.js'
import type { Scope } from '../view/scope.js'
import { isAt, stopWith, type ValidationError } from './errors.js'
import { errorsAt } from './locate.js'
import { validate } from './validate.js'

interface Site {
  readonly id: string
  readonly target: Bound<unknown>
}

/** Asked anew for each verdict, since rows may come and go meanwhile. */
type FieldList = () => readonly Field[]

/**
 * A command that validates as any other does, but fails only for errors in some fields. Its one
 * argument is a function that lists those.
 */
export const checkFields = (site: Site): BoundCommand =>
  invocable('postback', (invocation) =>
    enqueue(site.id, invocation, () =>
      check(site, invocation.scope, invocation.details.args[0] as FieldList),
    ),
  )

async function check(site: Site, scope: Scope, fieldsToCheck: FieldList): Promise<void> {
  const job = currentJob()
  function stopIfAmong(errors: readonly ValidationError[]): void {
    const fields = fieldsToCheck()
    stopWith(errors.filter((error) => fields.some((field) => isAt(error, field))))
  }
  stopIfAmong(validate(site.target(scope)))
  if (fieldsToCheck().length === 0) return
  if (raise('beforePostback', { ...job.details, cancel: false }).cancel)
    throw new Rejected('cancelled')

  const { sent, patch } = stateToSend()
  const answer = await sendState(job, scope, { command: site.id, patch, state: sent })
  raise('postbackResponseReceived', job.details)
  // Changes are dropped: whether the server makes any depends on fields that are none of this check's.
  if ('invalid' in answer) stopIfAmong(errorsAt(answer.invalid, sent, page.links))
}
