/**
 * The state as Knockout code expects it: objects whose members are observables. These hold nothing
 * themselves. They are made on demand, and read and write the same plain data as every binding.
 */
import ko from 'knockout'
import { remembered } from '../../common/remembered.js'
import { encode } from '../../common/state/encode.js'
import { childType, isCollection } from '../../common/state/shape.js'
import type { StateType } from '../../common/state/state-type.js'
import type { Field } from '../binding.js'
import { actingElement, noteEdit } from '../edits/edits.js'
import { page } from '../page.js'
import { valueAt, write } from '../state/editing.js'
import { untracked } from '../state/effect.js'
import { readField } from '../state/fields.js'
import { isContainer, watch } from '../state/reactive.js'
import { addArrayMethods } from './array-methods.js'
import { coerce, originals } from './coerce.js'
import { shapeOfContainer, spellingOf } from './shapes.js'

export type Observable = ko.WritablePureComputed<unknown>

const views = new WeakMap<object, object>()
const members = new WeakMap<object, Map<unknown, Observable>>()
const entries = new WeakMap<Observable, object>()

/** Where each observable of the state stores its value. */
export const places = new WeakMap<object, () => Field>()

/** The open page's viewmodel: `observableViewModel().name('Ada')`. */
export const observableViewModel = (): Record<string, Observable> =>
  observed(page.state) as Record<string, Observable>

/** Subscribers hear of a change a moment later, when an answer has been merged as a whole. */
export function observable(read: () => unknown, place?: () => Field): Observable {
  const options = {
    // Inside an effect, the reads would count for that instead.
    read: () => untracked(() => observed(read())),
    write: place && ((value: unknown) => assign(place(), value)),
  }
  const result = ko.pureComputed(options as ko.ComputedOptions<unknown>) as Observable
  result.extend({ deferred: true })
  if (place) places.set(result, place)
  return result
}

function observed(value: unknown): unknown {
  if (!isContainer(value)) return value
  if (value instanceof Map) return [...watch(value).keys()].map((key) => entryOf(value, key))
  if (isCollection(value)) return [...watch(value)].map(observed)
  return remembered(views, value, () => viewOf(value))
}

function entryOf(map: Map<unknown, unknown>, key: unknown): object {
  const value = memberOf(map, key as string)
  return remembered(entries, value, () => ({ key, value, Key: key, Value: value }))
}

function memberOf(owner: object, key: string): Observable {
  const known = remembered(members, owner, () => new Map())
  const field: Field = [owner, key]
  const read = () => readField(field)
  const member = remembered(known, key, () => observable(read, () => field))
  // A list may have been null until now.
  if (isCollection(valueAt(owner, key)) && !('push' in member)) addArrayMethods(member)
  return member
}

/** Whatever a script adds to it, such as a function or a computed, stays out of the state. */
function viewOf(owner: object): object {
  const exists = (key: string) => Object.hasOwn(owner, key)
  const isDeclared = (key: string) => {
    const shape = shapeOfContainer(owner)
    // A record may get the key later.
    if (shape?.kind !== 'object') watch(owner)
    return shape?.kind === 'object' && childType(shape, key) !== undefined
  }
  const keyOf = (name: string | symbol) =>
    typeof name === 'symbol' ? undefined : spellingOf(name, (key) => exists(key) || isDeclared(key))

  const view = new Proxy<object>(
    {},
    {
      has: (added, name) => keyOf(name) !== undefined || name in added,
      get(added, name): unknown {
        const key = keyOf(name)
        return key === undefined ? Reflect.get(added, name) : memberOf(owner, key)
      },
      set(added, name, value) {
        const key = keyOf(name)
        if (key !== undefined) assign([owner, key], value)
        return key !== undefined || Reflect.set(added, name, value)
      },
      ownKeys: (added) => [...Object.keys(watch(owner)), ...Reflect.ownKeys(added)],
      getOwnPropertyDescriptor: (added, name) =>
        typeof name === 'string' && exists(name)
          ? { value: memberOf(owner, name), writable: true, enumerable: true, configurable: true }
          : Reflect.getOwnPropertyDescriptor(added, name),
    },
  )
  originals.set(view, owner)
  return view
}

/** Throws for a value that does not fit, which would otherwise make every later command fail. */
function assign([owner, key]: Field, given: unknown): void {
  const type = owner ? typeAt(owner, key) : undefined
  const value = coerce(type, given)
  if (type) {
    const holder = { kind: 'record', of: type } as const
    encode(holder, { [key]: value }, { maxDepth: page.maxDepth + 1 })
  }
  // Scripts and `click` handlers write here too, and what they write is no input.
  const source = actingElement()
  if (source?.matches('input, select, textarea')) noteEdit([owner, key], source)
  write(owner, key, value)
}

export function typeAt(owner: object, key: string | number): StateType | undefined {
  const shape = shapeOfContainer(owner)
  const type = shape && childType(shape, key)
  return shape?.kind === 'map' && type?.kind === 'tuple' ? type.items[1] : type
}
