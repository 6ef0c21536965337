import ko from 'knockout'
import type { Field } from '../binding.js'
import { commitPendingInput } from '../inputs/bound-inputs.js'
import { places, typeAt } from '../knockout/observables.js'
import { page } from '../page.js'
import { store, valueAt } from '../state/editing.js'
import { untracked } from '../state/effect.js'
import { coerce } from './coerce.js'
import { replace } from './replace.js'
import { snapshotOf } from './snapshot.js'
import { patched } from './state.js'

const stateAt = (field: Field): unknown =>
  untracked(() => ko.ignoreDependencies(() => snapshotOf(valueAt(...field))))

function updateAt([owner, key]: Field, update: (state: unknown) => unknown): void {
  const type = owner && typeAt(owner, key)
  if (!type) throw new Error(`\`${key}\` is no longer part of the state.`)
  commitPendingInput()
  // As a member of a record, so that an error names it.
  const given = { [key]: update(stateAt([owner, key])) }
  const next = coerce({ kind: 'record', of: type }, given, page.maxDepth + 1)
  store(owner, key, replace(type, valueAt(owner, key), valueAt(next, key)))
}

const MEMBERS: Record<string, (field: Field) => unknown> = {
  state: stateAt,
  setState: (field) => (value: unknown) => updateAt(field, () => value),
  updateState: (field) => (update: (state: unknown) => unknown) => updateAt(field, update),
  patchState: (field) => (patch: unknown) =>
    updateAt(field, (state) => patched(typeAt(field[0]!, field[1]), state, patch)),
}

/** Gives the state's observables the four members that `dotwire` has, each for its own part. */
export function extendObservables(): void {
  for (const [name, memberAt] of Object.entries(MEMBERS)) {
    Object.defineProperty(ko.computed.fn, name, {
      get(this: object) {
        const place = places.get(this)
        return place && memberAt(place())
      },
      // Any other computed may use the name as it likes.
      set(this: object, value: unknown) {
        Object.defineProperty(this, name, { value, writable: true, configurable: true })
      },
    })
  }
}
