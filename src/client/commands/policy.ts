import { ownValue } from '../../common/objects.js'
import type { Bound } from '../binding.js'
import { writeGuard } from '../state/editing.js'
import type { Scope } from '../view/scope.js'
import { Rejected } from './endings.js'
import { postbackHandlers } from './handlers.js'
import type { Policy, PostbackDetails } from './invocation.js'
import { isNewestAnswer } from './late-answers.js'
import { abandonments, isItemGone, itemOf, settle } from './queue.js'

interface HandlerUse {
  readonly name: string
  readonly isEnabled: Bound<boolean>
  readonly options: Bound<object>
}

interface Settings extends Omit<Policy, 'guard'> {
  readonly debounce?: number
  readonly handlers: readonly HandlerUse[]
}

/** Turns one command's `PostBack` properties into what runs it by them. */
export function policy({ debounce, handlers, ...queueing }: Settings): Policy {
  writeGuard.allows = isNewestAnswer
  const pause = debounce ? debouncer(debounce) : undefined
  return {
    ...queueing,
    async guard(start, details, scope) {
      settle()
      const item = itemOf(scope)
      const visit = abandonments
      const verifyWanted = () => {
        if (visit !== abandonments) throw new Rejected('abandoned')
        if (isItemGone(item)) throw new Rejected('itemGone')
      }

      const from = async (index: number): Promise<unknown> => {
        verifyWanted()
        const handler = handlers[index]
        if (!handler) return start()
        const next = () => from(index + 1)
        return handler.isEnabled(scope) ? execute(handler, next, details, scope) : next()
      }
      if (pause) await pause(scope)
      return from(0)
    },
  }
}

/** Each row has a pause of its own, and a new one rejects the one before. */
function debouncer(milliseconds: number): (scope: Scope) => Promise<void> {
  const cancellers = new WeakMap<Scope, () => void>()
  return (scope) =>
    new Promise((resolve, reject) => {
      cancellers.get(scope)?.()
      cancellers.set(scope, () => reject(new Rejected('superseded')))
      setTimeout(resolve, milliseconds)
    })
}

/** The command's own outcome counts, whatever the handler makes of it. */
async function execute(
  { name, options }: HandlerUse,
  next: () => Promise<unknown>,
  details: PostbackDetails,
  scope: Scope,
): Promise<unknown> {
  const create = ownValue(postbackHandlers, name)
  if (!create) throw new Error(`No script has set dotwire.postbackHandlers.${name}.`)

  let outcome: Promise<unknown> | undefined
  let isOver = false
  const once = () => {
    outcome ??= isOver ? Promise.reject(new Rejected('handler')) : next()
    outcome.catch(() => {})
    return outcome
  }
  try {
    await create(options(scope) as never).execute(once, details)
  } catch (error) {
    if (error instanceof Error) throw error
  } finally {
    isOver = true
  }
  return once()
}
