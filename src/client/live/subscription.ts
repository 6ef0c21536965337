import { decode } from '../../common/state/decode.js'
import type { StateType, Wire } from '../../common/state/state-type.js'
import { defineBinding, type BoundCommand } from '../binding.js'
import { Failed } from '../commands/endings.js'
import { showFailure } from '../commands/failure-banner.js'
import type { Scope } from '../view/scope.js'
import { Inbox } from './inbox.js'
import { setFault } from './online.js'
import { nextNumber, PageSocket } from './page-socket.js'
import { noteAnswered, noteAsked, refreshOnce } from './refresh.js'

interface Options {
  readonly site: (scope: Scope) => { readonly grant: string; readonly message?: StateType }
  readonly received: BoundCommand
  readonly reconnected: BoundCommand
  /** Whether `reconnected` only refreshes the state, which one subscription can do for all. */
  readonly isRefresh: boolean
}

export const subscription = /* @__PURE__ */ defineBinding<Options, Node>((_, options, scope) => {
  const { grant, message } = options.site(scope)
  if (!grant) return
  const number = nextNumber()
  const catchUp = async () => scope.isDisposed || options.reconnected(scope)
  const inbox = new Inbox(
    (args) => options.received(scope, undefined, args),
    options.isRefresh ? () => refreshOnce(scope, options.reconnected) : catchUp,
  )
  let wasAway = false

  const socket = PageSocket.join(scope, {
    opened(isAgain) {
      wasAway = isAgain
      noteAsked(number)
      socket.send({ subscribe: number, grant })
    },
    received(frame, body) {
      if ('push' in frame && frame.push === number) {
        inbox.add(message ? [decode(message, JSON.parse(body) as Wire, {})] : [])
      } else if ('subscribed' in frame && frame.subscribed === number) {
        noteAnswered(number)
        setFault(inbox, false)
        if (wasAway || frame.missed) inbox.noteGap()
      } else if ('refused' in frame && frame.refused === number) {
        noteAnswered(number)
        setFault(inbox, true)
        // Someone who has signed out hears of that with their next command.
        if (frame.error !== 'not_shown') showFailure(new Failed(frame))
      } else if ('gap' in frame) inbox.noteGap()
    },
    lost: () => setFault(inbox, true),
  })
  scope.onDispose(() => {
    inbox.clear()
    noteAnswered(number)
    setFault(inbox, false)
    socket.send({ unsubscribe: number })
  })
})
