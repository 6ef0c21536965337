import { decode } from '../../common/state/decode.js'
import { encode } from '../../common/state/encode.js'
import { isEverPosted } from '../../common/state/members.js'
import type { StateType, Tuple, Wire } from '../../common/state/state-type.js'
import type { BoundCommand, Field } from '../binding.js'
import { followEdits } from '../edits/saving.js'
import { raise } from '../events.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'
import { forgetErrorsIn, stopWith } from '../validation/errors.js'
import { errorsAt } from '../validation/locate.js'
import { unreadableIn } from '../validation/unreadable.js'
import type { Scope } from '../view/scope.js'
import { invocable, type Policy } from './invocation.js'
import { currentJob, enqueue, whileWanted } from './queue.js'
import { send } from './transport.js'

type Statements = (scope: Scope, args: readonly unknown[]) => unknown

/** A static command that needs no server, and so waits for nothing. */
export const localCommand = (run: Statements, policy?: Policy): BoundCommand =>
  invocable(
    'staticCommand',
    (invocation) => {
      const { scope, details } = invocation
      commitPendingInput()
      raise('postbackHandlersCompleted', details)
      const onSuccess = followEdits(invocation)
      const result = run(scope, details.args)
      onSuccess()
      return result
    },
    policy,
  )

export const remoteCommand = (run: Statements, policy?: Policy): BoundCommand =>
  invocable(
    'staticCommand',
    (invocation) => enqueue(run, invocation, () => run(invocation.scope, invocation.details.args)),
    policy,
  )

interface CallSite {
  readonly id: string
  readonly args: Tuple
  readonly result?: StateType
  readonly grant?: string
}

/** `places` says where in the state each argument came from, so that its errors can land there. */
export async function callServer(
  site: CallSite,
  values: unknown[],
  places: readonly (Field | undefined)[],
): Promise<unknown> {
  forgetErrorsIn(values, places)
  const unreadable = unreadableIn(values, places)
  if (unreadable.length > 0) stopWith(unreadable)

  const links = new Map<object, object>()
  const encoding = { includes: isEverPosted, maxDepth: page.maxDepth + 1 }
  const args = encode(site.args, values, { ...encoding, links }) as Wire[]
  const job = currentJob()
  job.hasNewArguments = () => {
    const current = values.map((value, i) => (places[i]?.[0] ? valueAt(...places[i]) : value))
    return JSON.stringify(encode(site.args, current, encoding)) !== JSON.stringify(args)
  }

  const details = { ...job.details, methodId: site.id, methodArgs: values }
  raise('staticCommandMethodInvoking', details)
  try {
    const answer = await whileWanted(job, () => send({ call: site.id, args, grant: site.grant }))
    if ('invalid' in answer) stopWith(errorsAt(answer.invalid, args, links, places))
    const result = site.result && decode(site.result, (answer as { result?: Wire }).result, {})
    raise('staticCommandMethodInvoked', { ...details, result })
    return result
  } catch (error) {
    raise('staticCommandMethodFailed', { ...details, error })
    throw error
  }
}
