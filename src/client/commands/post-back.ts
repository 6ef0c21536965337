import { isSame } from '../../common/expressions/operators.js'
import type { CommandAnswer } from '../../common/protocol.js'
import { decode } from '../../common/state/decode.js'
import { encode } from '../../common/state/encode.js'
import { applyPatch } from '../../common/state/patch.js'
import type { StateType, Tuple, Wire } from '../../common/state/state-type.js'
import type { Bound, BoundCommand } from '../binding.js'
import { raise } from '../events.js'
import { page } from '../page.js'
import { stateToSend } from '../state/changes.js'
import { Effect } from '../state/effect.js'
import { merge } from '../state/merge.js'
import { showErrors, stopWith } from '../validation/errors.js'
import { errorsAt } from '../validation/locate.js'
import { prepareToForgetErrors } from '../validation/unreadable.js'
import { validate } from '../validation/validate.js'
import type { Scope } from '../view/scope.js'
import { Rejected } from './endings.js'
import { invocable, type Policy } from './invocation.js'
import { answerTo, currentJob, enqueue } from './queue.js'
import { sendState } from './send-state.js'

interface CommandSite {
  readonly id: string
  /** Without one it validates nothing. */
  readonly target?: Bound<unknown>
  readonly args?: Tuple
  /** Only where a control asks for what the command returns. */
  readonly result?: StateType
  /** The fields that it passes to its methods. */
  readonly reads?: Bound<unknown[]>
}

/** Set by the first element with `PostBack.Update`. */
export const updates: {
  receive?: (update: NonNullable<CommandAnswer['update']>, root: object) => Promise<void>
} = {}

let lastSent = 0

export const postBack = (site: CommandSite, policy?: Policy): BoundCommand =>
  invocable(
    'postback',
    (invocation) => {
      const { scope, details } = invocation
      // Cancel and Reset put errors behind them; a change that is not validated leaves them be.
      const isClick = details.event?.type === 'click'
      return enqueue(site.id, invocation, () => postBackNow(site, scope, details.args, isClick))
    },
    policy,
  )

/** For a job that has its turn in the queue already. */
export async function postBackNow(
  site: CommandSite,
  scope: Scope,
  values: readonly unknown[] = [],
  isClick = false,
): Promise<unknown> {
  const job = currentJob()
  const { details } = job
  if (site.target) stopWith(validate(site.target(scope)))
  if (raise('beforePostback', { ...details, cancel: false }).cancel) throw new Rejected('cancelled')
  const read = site.reads?.(scope)
  if (read)
    job.hasNewArguments = () =>
      site.reads!(scope).some((value, index) => !isSame(value, read[index]))

  const { type, state, links } = page
  const args = site.args && (encode(site.args, values, { maxDepth: page.maxDepth }) as Wire[])
  const forgetErrors = prepareToForgetErrors()
  const { sent, patch } = stateToSend()

  const number = ++lastSent
  const answer = await sendState(job, scope, { command: site.id, args, patch, state: sent })
  raise('postbackResponseReceived', details)
  // A later postback has left without these changes, and its answer describes the whole state.
  if (number < lastSent) throw new Rejected('superseded')
  if ('invalid' in answer) stopWith(errorsAt(answer.invalid, sent, links))

  raise('postbackCommitInvoked', details)
  const changes = answer as CommandAnswer
  page.stateId = changes.stateId
  page.baseline = applyPatch(sent, changes.patch)!
  if (changes.patch !== undefined) merge(type, state, sent, page.baseline, changes.patch)
  if (isClick && !site.target) forgetErrors()
  if (changes.errors) showErrors(errorsAt(changes.errors, page.baseline, links))
  if (changes.update && updates.receive) await answerTo(job, updates.receive(changes.update, state))
  Effect.flush()
  raise('postbackViewModelUpdated', details)
  return changes.result === undefined ? undefined : decode(site.result!, changes.result, {})
}
