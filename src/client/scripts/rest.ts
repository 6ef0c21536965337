/**
 * A REST client's call in a value binding gives nothing at first, and the binding runs again when
 * the answer is in. Bindings that make the same call share it, for as long as any of them shows it.
 */
import { remembered } from '../../common/remembered.js'
import { snapshotOf } from '../api/snapshot.js'
import { showFailure } from '../commands/failure-banner.js'
import { Cell } from '../state/cell.js'
import { copy, store } from '../state/editing.js'
import { untracked } from '../state/effect.js'
import { follow, read } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { waitFor } from './waiting.js'

type Send = (args: unknown[]) => unknown

const queries = new Map<string, Query>()
const status = { loading: 0 }
const memories = new WeakMap<Scope, Map<string, unknown>>()
/** Those that the argument of an `_api` function has read so far. */
let collected: Query[] | undefined

class Query {
  /** Absent until the first answer. */
  answer?: { readonly value: unknown }
  readonly events = new Set<string>()
  readonly #readers = new Cell()
  readonly #send: () => unknown
  #request?: Promise<unknown>

  constructor(send: () => unknown) {
    this.#send = send
    this.load()
  }

  get isLoading(): boolean {
    return this.#request !== undefined
  }

  get isAbandoned(): boolean {
    return !this.isLoading && !this.#readers.hasReaders
  }

  follow(): void {
    follow(this.#readers)
    collected?.push(this)
  }

  load(): void {
    const request = new Promise((resolve) => resolve(untracked(this.#send)))
    if (!this.isLoading) store(status, 'loading', status.loading + 1)
    this.#request = request
    this.#readers.notify()

    const finish = (value: unknown) => {
      // An older answer never replaces a newer one.
      if (this.#request !== request) return
      this.#request = undefined
      this.answer = { value }
      store(status, 'loading', status.loading - 1)
      this.#readers.notify()
    }
    request.then(finish, (error: unknown) => {
      if (this.#request === request && this.#readers.hasReaders) showFailure(error)
      finish(this.answer?.value)
    })
  }
}

const keyOf = (value: unknown): string =>
  JSON.stringify([value], (_, part: unknown) =>
    typeof part === 'bigint'
      ? `${part}`
      : part instanceof Map || part instanceof Set
        ? [...part]
        : part,
  )

const memoryOf = (scope: Scope) => remembered(memories, scope, () => new Map())

/** While new arguments load, a binding keeps showing its last answer. */
export function resultOf(
  scope: Scope,
  id: string,
  method: string,
  send: Send,
  args: unknown[],
): unknown {
  const key = method + keyOf(args)
  let query = queries.get(key)
  if (!query || query.isAbandoned) {
    for (const [other, { isAbandoned }] of queries) if (isAbandoned) queries.delete(other)
    const sent = untracked(() => snapshotOf(args))
    queries.set(key, (query = new Query(() => send(copy(sent) as unknown[]))))
  }
  query.follow()
  if (query.answer) memoryOf(scope).set(id, query.answer.value)
  return memoryOf(scope).get(id)
}

/** The type of `resultOf`, for the checker. */
export declare function checkedResult<T>(call: T): Awaited<T> | undefined

/** In a static command, every call is sent. */
export const callOnce = (send: Send, args: unknown[]): Promise<unknown> =>
  waitFor(() => send(copy(snapshotOf(args)) as unknown[]))

function collect(evaluate: () => unknown): [value: unknown, queries: Query[]] {
  const outer = collected
  const found: Query[] = (collected = [])
  try {
    return [evaluate(), found]
  } finally {
    collected = outer
    outer?.push(...found)
  }
}

export function refreshOnChange(
  scope: Scope,
  id: string,
  evaluate: () => unknown,
  followed: unknown,
): unknown {
  const [value, found] = collect(evaluate)
  const [before, now] = [memoryOf(scope).get(id), keyOf(followed)]
  memoryOf(scope).set(id, now)
  if (before !== undefined && before !== now) for (const query of found) query.load()
  return value
}

export function refreshOnEvent(evaluate: () => unknown, event: string): unknown {
  const [value, found] = collect(evaluate)
  for (const query of found) query.events.add(event)
  return value
}

export function pushEvent(event: string): void {
  for (const query of queries.values())
    if (query.events.has(event) && !query.isAbandoned) query.load()
}

export const isLoading = (evaluate: () => unknown): boolean =>
  collect(evaluate)[1].some((query) => query.isLoading)

export const isAnyLoading = (): boolean => (read(status, 'loading') as number) > 0
