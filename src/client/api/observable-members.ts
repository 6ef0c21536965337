import { places, stateObservable, typeAt } from '../knockout/observables.js'
import { page } from '../page.js'
import { store, valueAt } from '../state/editing.js'
import { commitPendingInput } from '../state/pending-input.js'
import { coerce } from './coerce.js'
import { replace } from './replace.js'
import { snapshotOf } from './snapshot.js'
import { patched } from './state.js'

const placeOf = (observable: object) => places.get(observable)!()

function setState(observable: object, state: unknown): void {
  const [owner, key] = placeOf(observable)
  const type = owner && typeAt(owner, key)
  if (!type) throw new Error('This observable is no longer part of the viewmodel.')
  store(owner, key, replace(type, valueAt(owner, key), coerce(type, state, page.maxDepth)))
}

/** Each observable has for its own part of the state what `dotwire` has for the whole. */
const members = {
  get state(): unknown {
    return snapshotOf(valueAt(...placeOf(this)))
  },
  setState(state: unknown): void {
    setState(this, state)
  },
  updateState(update: (state: unknown) => unknown): void {
    commitPendingInput()
    setState(this, update(this.state))
  },
  patchState(patch: unknown): void {
    const [owner, key] = placeOf(this)
    this.updateState((state) => patched(owner ? typeAt(owner, key) : undefined, state, patch))
  },
}
Object.defineProperties(stateObservable, Object.getOwnPropertyDescriptors(members))
