import { busyQueues, defineBinding, type Bound } from '../../client/index.js'
import { setHidden } from '../shared/appearance.client.js'

interface Options {
  readonly delay: Bound<number>
  readonly included?: Bound<string[]>
  readonly excluded?: Bound<string[]>
}

export const updateProgress = /* @__PURE__ */ defineBinding<Options>(
  (element, { delay, included, excluded }, scope) => {
    const matters = (queue: string) =>
      included?.(scope).includes(queue) ?? !excluded?.(scope).includes(queue)
    let timeout: ReturnType<typeof setTimeout> | undefined
    let wasBusy = false

    scope.watch(() => {
      const isBusy = busyQueues().some(matters)
      if (isBusy === wasBusy) return
      wasBusy = isBusy
      clearTimeout(timeout)
      if (isBusy && delay(scope) > 0)
        timeout = setTimeout(() => setHidden(element, false), delay(scope))
      else setHidden(element, !isBusy)
    })
    scope.onDispose(() => clearTimeout(timeout))
  },
)
