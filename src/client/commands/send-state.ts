import type { CommandMessage } from '../../common/protocol.js'
import { page } from '../page.js'
import type { Scope } from '../view/scope.js'
import { answerTo, type Job } from './queue.js'
import { send } from './transport.js'

type Contents = Pick<CommandMessage, 'command' | 'args' | 'patch' | 'state'>

/** Posts a command with the patch and, if the server lacks what that is based on, with the state. */
export async function sendState(job: Job, scope: Scope, { command, args, patch, state }: Contents) {
  const items = scope.chain.flatMap(({ recursion, step }) => [
    ...(recursion ? [recursion.loop] : []),
    ...(step ? [step()] : []),
  ])
  const message = { command, shape: page.shape, items: items.length > 0 ? items : undefined, args }
  const answer = await answerTo(job, send({ ...message, stateId: page.stateId, patch }))
  return 'miss' in answer ? answerTo(job, send({ ...message, state })) : answer
}
