import type { CommandAnswer } from '../../common/protocol.js'
import { diff } from '../../common/state/diff.js'
import { encode } from '../../common/state/encode.js'
import { applyPatch } from '../../common/state/patch.js'
import type { Bound, BoundCommand } from '../binding.js'
import { page } from '../page.js'
import { merge } from '../state/merge.js'
import { prepareToForgetErrors, showErrors, stopWith } from '../validation/errors.js'
import { errorsAt } from '../validation/locate.js'
import { validate } from '../validation/validate.js'
import type { Scope } from '../view/scope.js'
import { enqueue } from './queue.js'
import { send } from './transport.js'

/** A command binding. Without a `target` it validates nothing. */
export const postBack =
  (id: string, target?: Bound<unknown>): BoundCommand =>
  (scope, event) =>
    enqueue(id, scope, event, async () => {
      if (target) stopWith(validate(target(scope)))
      // Cancel and Reset put errors behind them; a change that is not validated leaves them be.
      await run(id, scope, !target && event.type === 'click')
    })

async function run(command: string, scope: Scope, endsErrors: boolean): Promise<void> {
  const { type, state, shape, links } = page
  const steps = scope.chain.flatMap(({ step }) => (step ? [step()] : []))
  const message = { command, shape, items: steps.length > 0 ? steps : undefined }
  const forgetErrors = prepareToForgetErrors()
  const sent = encode(type, state, page)!

  const patch = diff(type, page.baseline, sent, { links })
  let answer = await send({ ...message, stateId: page.stateId, patch })
  if ('miss' in answer) answer = await send({ ...message, state: sent })
  if ('invalid' in answer) stopWith(errorsAt(answer.invalid, sent, links))

  const changes = answer as CommandAnswer
  page.stateId = changes.stateId
  page.baseline = applyPatch(sent, changes.patch)!
  if (changes.patch !== undefined) merge(type, state, sent, page.baseline, changes.patch)
  if (endsErrors) forgetErrors()
  if (changes.errors) showErrors(errorsAt(changes.errors, page.baseline, links))
}
