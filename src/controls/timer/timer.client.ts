import { defineBinding, type Bound, type BoundCommand } from '../../client/index.js'

interface Options {
  readonly command: BoundCommand
  readonly interval: Bound<number>
  readonly isEnabled: Bound<boolean>
}

/** `setTimeout` fires at once for anything longer. */
const LONGEST_MS = 2 ** 31 - 1

export const timer = /* @__PURE__ */ defineBinding<Options>((_, options, scope) => {
  let timeout: ReturnType<typeof setTimeout> | undefined
  /** 0 while it stands still. */
  let interval = 0
  let isRunning = false

  function restart(): void {
    clearTimeout(timeout)
    if (interval > 0 && !isRunning) timeout = setTimeout(tick, Math.min(interval, LONGEST_MS))
  }

  function tick(): void {
    const end = () => {
      isRunning = false
      restart()
    }
    isRunning = true
    options.command(scope).then(end, end)
  }

  function setPace(milliseconds: number): void {
    if (milliseconds === interval) return
    interval = milliseconds
    restart()
  }

  scope.watch(() => setPace(options.isEnabled(scope) ? options.interval(scope) : 0))
  scope.onDispose(() => setPace(0))
})
