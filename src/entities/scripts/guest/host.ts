/** A script's only way out. A call blocks its thread until the app replies, so calls keep their order. */
import type { Reply } from './protocol.js'
import { decode, encode } from './wire.js'

let send: (call: string) => string

export const connect = (to: typeof send): void => void (send = to)

export const errorIds = new WeakMap<object, number>()

export function call(name: string, ...args: unknown[]): unknown {
  const reply = decode(send(encode({ name, args }))) as Reply
  if (!('error' in reply)) return reply.value
  const error = new Error(reply.error)
  errorIds.set(error, reply.id)
  throw error
}

/** Failures that nothing has waited for. A forgotten `await` must not hide one. */
export const unheeded = new Map<Promise<unknown>, unknown>()

/** `await` calls the `then` of a subclass, which is how it is noticed. */
class Heeded extends Promise<unknown> {
  static override readonly [Symbol.species] = Promise

  // oxlint-disable-next-line unicorn/no-thenable
  override then<Value, Other>(
    onValue?: ((value: unknown) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Other | PromiseLike<Other>) | null,
  ): Promise<Value | Other> {
    unheeded.delete(this)
    return super.then(onValue, onError)
  }
}

export function promised(work: () => unknown): Promise<unknown> {
  try {
    return Promise.resolve(work())
  } catch (error) {
    const failure = new Heeded((_, reject) => reject(error))
    unheeded.set(failure, error)
    return failure
  }
}

/** The app's function of this name, as an async one. */
export const remote =
  (name: string) =>
  (...args: unknown[]): Promise<unknown> =>
    promised(() => call(name, ...args))
