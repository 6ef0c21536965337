import { decode } from '../../common/state/decode.js'
import { encode } from '../../common/state/encode.js'
import type { Member, StateType, Tuple, Wire } from '../../common/state/state-type.js'
import type { BoundCommand, Field } from '../binding.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'
import { commitPendingInput } from '../state/pending-input.js'
import { forgetErrorsIn, stopWith, unreadableIn } from '../validation/errors.js'
import { errorsAt } from '../validation/locate.js'
import type { Scope } from '../view/scope.js'
import { showFailure } from './failure-banner.js'
import { enqueue, whileItemStays } from './queue.js'
import { send } from './transport.js'

type Statements = (scope: Scope, args: readonly unknown[]) => unknown

/** A static command that needs no server, and so waits for nothing. */
export const localCommand =
  (run: Statements): BoundCommand =>
  (scope, _, args = []) => {
    try {
      commitPendingInput()
      run(scope, args)
    } catch (error) {
      showFailure(error)
    }
  }

export const remoteCommand =
  (run: Statements): BoundCommand =>
  (scope, event, args = []) =>
    enqueue(run, scope, event, async () => run(scope, args))

interface CallSite {
  readonly id: string
  readonly args: Tuple
  readonly result?: StateType
  readonly grant?: string
}

const includes = ({ posted }: Member): boolean => posted !== 'never'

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
  const encoding = { includes, maxDepth: page.maxDepth + 1 }
  const args = encode(site.args, values, { ...encoding, links }) as Wire[]
  const hasNewArguments = () => {
    const current = values.map((value, i) => (places[i]?.[0] ? valueAt(...places[i]) : value))
    return JSON.stringify(encode(site.args, current, encoding)) !== JSON.stringify(args)
  }
  const call = send({ call: site.id, args, grant: site.grant })
  const answer = await whileItemStays(call, hasNewArguments)
  if ('invalid' in answer) stopWith(errorsAt(answer.invalid, args, links, places))
  return site.result && decode(site.result, (answer as { result?: Wire }).result, {})
}
