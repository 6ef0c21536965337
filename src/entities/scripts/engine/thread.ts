import { on } from 'node:events'
import { MessageChannel, Worker } from 'node:worker_threads'
import type { ScriptLimits } from '../../../server/script-limits.js'
import { LimitReached } from '../faults.js'
import type { Job, ThreadData, ThreadMessage } from './messages.js'

/** WebAssembly's frames take many times the room that QuickJS counts for them. */
const NATIVE_STACK_FACTOR = 64

/** The app's end of a worker. */
export class Thread {
  readonly #worker: Worker
  readonly #replies = new MessageChannel()
  readonly #signal = new Int32Array(new SharedArrayBuffer(4))
  readonly #stopping = new AbortController()
  readonly #messages: AsyncIterator<unknown[]>

  constructor({ memoryBytes, stackBytes }: ScriptLimits) {
    const replies = this.#replies.port2
    const workerData: ThreadData = { memoryBytes, stackBytes, replies, signal: this.#signal }
    this.#worker = new Worker(new URL('worker.js', import.meta.url), {
      workerData,
      transferList: [replies],
      // The app's preloaded modules and its secrets have no business there.
      execArgv: [],
      env: {},
      resourceLimits: { stackSizeMb: (stackBytes * NATIVE_STACK_FACTOR) / 2 ** 20 },
    })
    this.#worker.on('error', (error) => void this.stop(error))
    this.#worker.on('exit', () => void this.stop())
    this.#messages = on(this.#worker, 'message', { signal: this.#stopping.signal })
  }

  get isStopped(): boolean {
    return this.#stopping.signal.aborted
  }

  start(job: Job): void {
    this.#worker.postMessage(job)
  }

  /** Once the thread is stopped, this throws the reason. */
  async next(): Promise<ThreadMessage> {
    const next = await this.#messages.next().catch((error: unknown) => void this.stop(error))
    this.throwIfStopped()
    const [message] = next!.value as [ThreadMessage]
    if (message.kind !== 'outOfMemory') return message
    throw new LimitReached('It ran out of memory', 'memoryBytes')
  }

  throwIfStopped(): void {
    this.#stopping.signal.throwIfAborted()
  }

  reply(text: string): void {
    this.#replies.port1.postMessage(text)
    Atomics.store(this.#signal, 0, 1)
    Atomics.notify(this.#signal, 0)
  }

  /** Makes the other stop when this one does. Gives the function that undoes that. */
  lead(other: Thread): () => void {
    const { signal } = this.#stopping
    const follow = () => void other.stop(signal.reason)
    if (signal.aborted) follow()
    signal.addEventListener('abort', follow)
    return () => signal.removeEventListener('abort', follow)
  }

  /** This ends any loop, even one within the engine, such as a regular expression's. */
  async stop(reason: unknown = new Error('Its thread has ended.')): Promise<void> {
    this.#stopping.abort(reason)
    this.#replies.port1.close()
    await this.#worker.terminate()
  }
}
