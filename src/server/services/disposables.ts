import { isObject } from '../../common/objects.js'

/** Whatever has an owner already. A factory may well hand out another service. */
const claimed = new WeakSet<object>()

function disposerOf(instance: unknown): (() => unknown) | undefined {
  if (!isObject(instance)) return undefined
  const candidate = instance as Partial<AsyncDisposable & Disposable> & { dispose?: unknown }
  const method = candidate[Symbol.asyncDispose] ?? candidate[Symbol.dispose] ?? candidate.dispose
  return typeof method === 'function' ? () => method.call(instance) as unknown : undefined
}

/** The services that one container built and has to dispose. */
export class Disposables {
  readonly #owned: object[] = []

  /** Keeps every container from disposing an instance. */
  static claim<Instance>(instance: Instance): Instance {
    if (disposerOf(instance)) claimed.add(instance as object)
    return instance
  }

  add(instance: unknown): void {
    if (!disposerOf(instance) || claimed.has(instance as object)) return
    this.#owned.push(Disposables.claim(instance as object))
  }

  /** Newest first, so that each can still use what it depends on. */
  async dispose(report: (name: string, error: unknown) => void): Promise<void> {
    for (let instance = this.#owned.pop(); instance; instance = this.#owned.pop()) {
      try {
        await disposerOf(instance)?.()
      } catch (error) {
        report(instance.constructor.name, error)
      }
    }
  }
}
