import { AsyncScope } from '../concurrency/async-scope.js'
import type { Caller } from '../service/caller.js'
import { atomically } from '../service/conflicts.js'
import { BusinessError, EntityError } from '../service/errors.js'
import { Calls, READS, WRITES } from './calls.js'
import { currentUserOf } from './current-user.js'
import type { Thread } from './engine/thread.js'
import { LimitReached, Misuse, ScriptError } from './faults.js'
import type { Call, Outcome, Reply, Result, Start } from './guest/protocol.js'
import { decode, encode } from './guest/wire.js'

interface Script<Value> {
  /** For the log. */
  readonly title: string
  readonly source: string
  readonly start: Pick<Start, 'command' | 'request'>
  readonly timeLimit: 'interceptorSeconds' | 'endpointSeconds'
  /** For one that is in no transaction yet. On SQLite, opening it takes the only write lock. */
  readonly transactionFrom?: 'firstRead' | 'firstWrite'
  /** Runs within the transaction, and may still refuse the result. */
  accept(result: Result): Value | Promise<Value>
}

/** Parsing more would keep the app's own thread busy. */
const MOST_CHARACTERS = 32 * 1024 * 1024

/** A script that another's write has set off stops when that one does. */
const outerThread = new AsyncScope<Thread>()

export async function runScript<Value>(caller: Caller, script: Script<Value>): Promise<Value> {
  const { threads, limits } = caller.scripts
  const seconds = limits[script.timeLimit]
  try {
    const thread = await threads.take()
    const overdue = () => new LimitReached(`It ran for more than ${seconds} s`, script.timeLimit)
    const timer = setTimeout(() => void thread.stop(overdue()), seconds * 1000)
    const unfollow = outerThread.value?.lead(thread)
    let run: Run<Value> | undefined
    try {
      run = new Run(caller, script, thread)
      return await outerThread.run(thread, () => run!.start())
    } finally {
      clearTimeout(timer)
      unfollow?.()
      threads.release(thread, run?.isThreadReusable ?? true)
    }
  } catch (error) {
    const isWorded = error instanceof EntityError || error instanceof ScriptError
    throw isWorded || caller.store.violationIn(error) ? error : new ScriptError(script.title, error)
  }
}

/** Serves a script's calls one by one, so none is under way once it has ended. */
class Run<Value> {
  isThreadReusable = false
  readonly #calls: Calls
  readonly #errors: Error[] = []

  constructor(
    private readonly caller: Caller,
    private readonly script: Script<Value>,
    private readonly thread: Thread,
  ) {
    this.#calls = new Calls(caller.asSystem(), script)
  }

  start(): Promise<Value> {
    const { caller, script } = this
    const user = currentUserOf(caller.context?.user)
    const start: Start = { ...script.start, user, canSendEmail: this.#calls.canSendEmail }
    this.thread.start({ code: caller.scripts.compiled(script.source).code, start: encode(start) })
    const opening = { firstRead: [...READS, ...WRITES], firstWrite: WRITES }
    return this.#serve(script.transactionFrom ? opening[script.transactionFrom] : [])
  }

  /** `opening` names the calls that open a transaction, which then lasts to the end. */
  async #serve(opening: readonly string[]): Promise<Value> {
    for (;;) {
      const message = await this.thread.next()
      if (!('text' in message) || message.text.length > MOST_CHARACTERS)
        throw new Error(`It passed on more than ${MOST_CHARACTERS} characters at once.`)
      if (message.kind === 'end') {
        this.isThreadReusable = !message.hasGrown
        return this.#finish(decode(message.text) as Outcome)
      }
      const call = decode(message.text) as Call
      if (!opening.includes(call.name)) await this.#answer(call)
      else return atomically(this.caller, () => this.#answer(call).then(() => this.#serve([])))
    }
  }

  async #answer(call: Call): Promise<void> {
    this.thread.throwIfStopped()
    this.thread.reply(encode(await this.#replyTo(call)))
  }

  async #replyTo(call: Call): Promise<Reply> {
    try {
      return { value: await this.#calls.answer(call) }
    } catch (error) {
      // After any other, the transaction may be unable to go on.
      if (!(error instanceof EntityError || error instanceof Misuse)) throw error
      const details = error instanceof EntityError ? Object.values(error.errors).flat() : []
      return { error: details.join(' ') || error.message, id: this.#errors.push(error) - 1 }
    }
  }

  async #finish(outcome: Outcome): Promise<Value> {
    if (outcome.kind === 'uncaught') throw this.#errors[outcome.id]!
    if (outcome.kind !== 'done')
      throw new (outcome.kind === 'refused' ? BusinessError : Error)(outcome.message)
    const value = await this.script.accept(outcome)
    this.#calls.sendEmailsAfterCommit()
    return value
  }
}
