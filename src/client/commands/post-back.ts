import { isSame } from '../../common/expressions/operators.js'
import type { CommandAnswer } from '../../common/protocol.js'
import { diff } from '../../common/state/diff.js'
import { encode } from '../../common/state/encode.js'
import { applyPatch } from '../../common/state/patch.js'
import type { Tuple, Wire } from '../../common/state/state-type.js'
import type { Bound, BoundCommand } from '../binding.js'
import { page } from '../page.js'
import { merge } from '../state/merge.js'
import { prepareToForgetErrors, showErrors, stopWith } from '../validation/errors.js'
import { errorsAt } from '../validation/locate.js'
import { validate } from '../validation/validate.js'
import type { Scope } from '../view/scope.js'
import { enqueue, noteArguments } from './queue.js'
import { send } from './transport.js'

interface CommandSite {
  readonly id: string
  /** Without one it validates nothing. */
  readonly target?: Bound<unknown>
  readonly args?: Tuple
  /** The fields that it passes to its methods. */
  readonly reads?: Bound<unknown[]>
}

export const postBack =
  (site: CommandSite): BoundCommand =>
  (scope, event, args) =>
    // Cancel and Reset put errors behind them; a change that is not validated leaves them be.
    enqueue(site.id, scope, event, () => postBackNow(site, scope, args, event.type === 'click'))

/** For a job that has its turn in the queue already. */
export async function postBackNow(
  site: CommandSite,
  scope: Scope,
  values: readonly unknown[] = [],
  isClick = false,
): Promise<void> {
  if (site.target) stopWith(validate(site.target(scope)))
  const read = site.reads?.(scope)
  if (read)
    noteArguments(() => site.reads!(scope).some((value, index) => !isSame(value, read[index])))

  const { type, state, shape, links } = page
  const items = scope.chain.flatMap(({ recursion, step }) => [
    ...(recursion ? [recursion.loop] : []),
    ...(step ? [step()] : []),
  ])
  const args = site.args && (encode(site.args, values, { maxDepth: page.maxDepth }) as Wire[])
  const message = { command: site.id, shape, items: items.length > 0 ? items : undefined, args }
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
  if (isClick && !site.target) forgetErrors()
  if (changes.errors) showErrors(errorsAt(changes.errors, page.baseline, links))
}
