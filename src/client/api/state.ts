import ko from 'knockout'
import { childType, isSequence, shapeOf } from '../../common/state/shape.js'
import { isObject, ownValue, type Fields } from '../../common/objects.js'
import type { StateType } from '../../common/state/state-type.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { page } from '../page.js'
import { untracked } from '../state/effect.js'
import { coerce } from './coerce.js'
import { ClientEvent } from './events.js'
import { replace } from './replace.js'
import { origins, snapshotOf } from './snapshot.js'

/** The viewmodel's members. Which page a script runs on is not known to the compiler. */
// oxlint-disable-next-line typescript/no-explicit-any
export type State = Readonly<Record<string, any>>

/** The last snapshot, for as long as nothing in the state changes. */
let known: { readonly root: object; readonly snapshot: State } | undefined
let announced: State | undefined

export const newState = new ClientEvent<State>({
  onSubscribe: () => (announced = page.state && currentState()),
})

export function verifyStarted(): void {
  if (!page.state)
    throw new Error('The page has not started yet. Subscribe to dotwire.events.init.')
}

export function currentState(): State {
  verifyStarted()
  if (known?.root === page.state) return known.snapshot
  // A computed hears of a change at once, where an effect would leave the snapshot stale for a moment.
  untracked(() =>
    ko.computed(() => {
      if (ko.computedContext.isInitial()) {
        known = { root: page.state, snapshot: snapshotOf(page.state) as State }
      } else {
        known = undefined
        queueMicrotask(announceState)
      }
    }),
  )
  return known!.snapshot
}

/** Raises `newState` once for all the changes since the last time. */
export function announceState(): void {
  if (newState.hasSubscribers && announced !== currentState())
    newState.trigger((announced = currentState()))
}

export function setState(state: State): void {
  verifyStarted()
  replace(page.type, page.state, coerce(page.type, state, page.maxDepth))
}

export function updateState(update: (state: State) => State): void {
  commitPendingInput()
  setState(update(currentState()))
}

export const patchState = (patch: State): void =>
  updateState((state) => patched(page.type, state, patch) as State)

/** Objects are merged by member and arrays by index. Whatever else is patched is replaced. */
export function patched(type: StateType | undefined, base: unknown, patch: unknown): unknown {
  const shape = type && shapeOf(type, base)
  if (!shape || !isObject(patch) || origins.has(patch)) return patch
  // A union's other option, or something that is no container of this kind.
  const isOtherOption =
    shape.kind === 'object' && shapeOf(type, { ...(base as Fields), ...patch }) !== shape
  if (isOtherOption || isSequence(shape) !== Array.isArray(patch)) return patch
  if (shape.kind === 'map' || shape.kind === 'set') return patch

  const child = (key: string | number) =>
    patched(childType(shape, key), ownValue(base as Fields, `${key}`), patch[key])
  const result = Array.isArray(patch)
    ? Array.from(patch, (_, index) => child(index))
    : {
        ...(base as Fields),
        ...Object.fromEntries(Object.keys(patch).map((key) => [key, child(key)])),
      }
  origins.set(result, origins.get(base as object)!)
  return result
}
