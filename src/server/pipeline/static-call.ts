import type { CallMessage } from '../../common/protocol.js'
import { encode } from '../../common/state/encode.js'
import { isEverSent, isEverPosted } from '../../common/state/members.js'
import type { CompiledCall } from '../compiled-page.js'
import { Proofs } from '../data-sets/proofs.js'
import { storeDownloads } from '../files/downloads.js'
import { Locks } from '../state/locks.js'
import { Restorer } from '../state/restore.js'
import { locateErrors } from '../validation/locate-errors.js'
import { validate } from '../validation/validate.js'
import { checkArguments } from './arguments.js'
import type { Exchange } from './exchange.js'
import { notShown, outdated } from './refusals.js'
import { InvalidModelState } from './interruptions.js'

/** Calls the one method that the page's table holds under this id. No viewmodel is built. */
export async function runStaticCall(exchange: Exchange, message: CallMessage): Promise<void> {
  const { context, page } = exchange
  const { filters, modelState, tracers } = context
  const { limits } = context.application
  context.type = 'StaticCommand'

  const call = page.compiled.calls.get(message.call)
  if (!call) throw outdated()
  checkArguments(call.args, call.names, message.args, limits)
  const proofs = new Proofs(context, page.compiled.state.name)
  const locks = new Locks(context)
  const unlocked = locks.open(call.args, message.args)
  unlocked(() => proofs.verify(call.args, message.args))
  await verifyShown(call, message, exchange)
  const receiver = call.receiver(exchange)
  await filters.verifyGuards(receiver, call.method)

  const links = new Map<object, object>()
  const args = unlocked(() =>
    new Restorer(links, isEverPosted).value(call.args, message.args),
  ) as unknown[]
  context.call = { receiver, names: call.names, args }

  await exchange.answeringErrors(
    () => locateErrors(modelState.errors, { type: call.args, wire: message.args, links }),
    async () => {
      tracers.begin('validate')
      const subject = {
        type: call.args,
        root: args,
        target: args,
        isPosted: isEverPosted,
        user: context.user,
      }
      for (const error of await validate(subject, context.scope)) modelState.add(error)
      context.failOnInvalidModelState()

      tracers.begin('command')
      const outcome = await filters.aroundCommand({ name: call.method, args }, async () => {
        await filters.enter(receiver, call.method)
        return call.invoke(receiver, args, exchange)
      })
      // A filter has handled its exception, and there is no result for the browser to go on with.
      if (!outcome) throw new InvalidModelState()
      const { returned } = outcome
      // A static command has no state to return them with, so errors always fail it.
      context.failOnInvalidModelState()
      tracers.begin('respond')
      const result =
        call.result &&
        encode(call.result, returned, { includes: isEverSent, maxDepth: limits.depth })
      if (call.result) {
        proofs.add(call.result, result)
        locks.add(call.result, result)
      }
      exchange.answer({ result, ...(await storeDownloads(exchange, context.returnedFiles)) })
      await exchange.completed('StaticCommandExecuted')
    },
  )
}

async function verifyShown(call: CompiledCall, message: CallMessage, exchange: Exchange) {
  let isShown = !call.needsGrant || exchange.isGranted(message.call, message.grant)
  for (const guard of call.guards) isShown &&= Boolean(await guard(exchange))
  if (!isShown) throw notShown()
}
