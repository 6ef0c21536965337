import { fork, type ChildProcess } from 'node:child_process'
import { MemoryClaims, MemoryRateLimiter } from '../../server/backplane/memory.js'
import { logError } from '../../server/log.js'
import { randomId } from '../../server/security/random-id.js'
import { announce, listen, STOP_SIGNALS, type Address } from '../listen.js'
import { Dispatcher } from './dispatcher.js'
import type { ToPrimary, ToWorker } from './messages.js'

const FIRST_PAUSE_MS = 100
const LONGEST_PAUSE_MS = 10_000
/** A worker that lived this long is replaced at once. */
const HEALTHY_MS = 30_000

/** Runs none of the app's code: it keeps the workers alive, and holds what they share. */
export async function runPrimary(root: string, address: Address, count: number): Promise<void> {
  const dispatcher = new Dispatcher()
  await listen(dispatcher.server, address)
  const primary = new Primary(root, dispatcher)
  for (const signal of STOP_SIGNALS) process.once(signal, () => primary.stop(signal))
  await Promise.all(Array.from({ length: count }, (_, index) => primary.startWorker(index + 1)))
  if (dispatcher.server.listening) announce(dispatcher.server, address)
}

class Primary {
  readonly #node = randomId()
  readonly #workers = new Set<ChildProcess>()
  readonly #haveServed = new Set<number>()
  readonly #claims = new MemoryClaims()
  readonly #rates = new MemoryRateLimiter()
  #stopSeconds = 0
  #isStopping = false

  constructor(
    private readonly root: string,
    private readonly dispatcher: Dispatcher,
  ) {}

  /** Settles once it is ready. `pauseMs` is how long its replacement will wait if it dies young. */
  startWorker(number: number, pauseMs = FIRST_PAUSE_MS): Promise<void> {
    const env = { ...process.env, DOTWIRE_WORKER: `${number}` }
    const worker = fork(new URL('worker.js', import.meta.url), [this.root, this.#node], { env })
    this.#workers.add(worker)
    let readyAt: number | undefined
    let failure: string | undefined

    return new Promise((resolve) => {
      worker.on('error', (error) => this.#fail(`Worker ${number} cannot start: ${error.message}`))
      worker.on('message', (message: ToPrimary) => {
        if (message.dotwire === 'failed') return void (failure = message.reason)
        if (message.dotwire !== 'ready') return this.#receive(message, worker)
        readyAt = performance.now()
        this.#haveServed.add(number)
        this.#stopSeconds = message.stopSeconds
        this.dispatcher.add(worker)
        resolve()
      })
      // Unlike `exit`, this comes after its last message.
      worker.on('close', (code, signal) => {
        this.#workers.delete(worker)
        this.dispatcher.remove(worker)
        const ending = `Worker ${number} ended with ${signal ?? `code ${code}`}`
        if (this.#isStopping) return this.#noteStopped(code)
        if (readyAt === undefined && !this.#deservesAnotherTry(number, signal))
          return this.#fail(failure ?? `${ending} while it was starting.`)
        if (failure) logError(`Worker ${number} cannot start`, failure)
        const wasHealthy = performance.now() - (readyAt ?? Infinity) > HEALTHY_MS
        this.#replace(number, ending, wasHealthy ? 0 : pauseMs)
      })
    })
  }

  stop(signal: NodeJS.Signals): void {
    if (this.#isStopping) return
    this.#isStopping = true
    this.dispatcher.server.close()
    for (const worker of this.#workers) worker.kill(signal)
    // A worker keeps to its time by itself, unless it is stuck in a loop.
    setTimeout(() => this.#killAll(), (this.#stopSeconds + 1) * 1000)
    this.#noteStopped(0)
  }

  /** A kill from outside says nothing about the app, and workers that serve are worth keeping. */
  #deservesAnotherTry(number: number, signal: NodeJS.Signals | null): boolean {
    return this.#haveServed.has(number) && (signal !== null || this.dispatcher.hasWorkers)
  }

  #receive(
    message: Exclude<ToPrimary, { dotwire: 'ready' | 'failed' }>,
    worker: ChildProcess,
  ): void {
    const answer = (isYes: boolean) => tell(worker, { dotwire: 'answer', isYes })
    switch (message.dotwire) {
      case 'taken':
        return this.dispatcher.noteTaken(worker)
      case 'claim':
        return answer(this.#claims.claim(message.key))
      case 'admits':
        return answer(this.#rates.admits(message.key, message.limit, message.windowMs))
      case 'refund':
        return this.#rates.refund(message.key)
      case 'published':
        for (const other of this.#workers) if (other !== worker) tell(other, message)
        return
      case 'leave':
        this.dispatcher.skip(worker)
        return answer(true)
    }
  }

  #replace(number: number, ending: string, pauseMs: number): void {
    logError(ending, `Another starts in ${pauseMs} ms.`)
    const nextPauseMs = Math.min(2 * pauseMs || FIRST_PAUSE_MS, LONGEST_PAUSE_MS)
    setTimeout(() => void (this.#isStopping || this.startWorker(number, nextPauseMs)), pauseMs)
  }

  #fail(reason: string): void {
    if (this.#isStopping) return
    console.error(`dotwire: ${reason}`)
    process.exitCode = 1
    this.stop('SIGTERM')
  }

  #killAll(): void {
    process.exitCode = 1
    for (const worker of this.#workers) worker.kill('SIGKILL')
  }

  #noteStopped(code: number | null): void {
    if (code) process.exitCode = 1
    if (this.#workers.size === 0) process.exit()
  }
}

/** With a callback, a worker that has just died raises no error. */
const tell = (worker: ChildProcess, message: ToWorker): void => void worker.send(message, () => {})
