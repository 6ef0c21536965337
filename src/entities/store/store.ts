import { Kysely, sql, type Dialect as KyselyDialect } from 'kysely'
import { isObject } from '../../common/objects.js'
import { logError } from '../../server/log.js'
import { AsyncScope } from '../concurrency/async-scope.js'
import { Turns } from '../concurrency/turns.js'
import type { Entity } from '../model/model.js'
import { Announcer } from './changes.js'
import type { Dialect, Violation } from './dialect.js'
import { reportQuery } from './report-query.js'

/** The tables are only known at run time. */
export type Db = Kysely<Record<string, Record<string, unknown>>>

/** A transaction, or a savepoint within one. */
interface Frame {
  readonly db: Db
  readonly depth: number
  readonly outer?: Frame
  /** Savepoints nest, so two cannot be open side by side. */
  readonly turns: Turns
  readonly afterCommit: (() => unknown)[]
  /** The whole transaction's. A change that is undone may stay in it, and only costs a refresh. */
  readonly changed: Set<Entity>
  isOpen: boolean
}

/** A database. Whatever is called from within a transaction joins it, without being handed it. */
export class Store {
  readonly #db: Db
  readonly #frames = new AsyncScope<Frame>()
  readonly #announcer = new Announcer()

  constructor(
    readonly dialect: Dialect,
    connection: KyselyDialect,
  ) {
    this.#db = new Kysely({ dialect: connection, log: (event) => reportQuery(event, dialect.name) })
  }

  get db(): Db {
    return this.#frame?.db ?? this.#db
  }

  /** Work that outlives its transaction falls back to the one around that, if any. */
  get #frame(): Frame | undefined {
    let frame = this.#frames.value
    while (frame && !frame.isOpen) frame = frame.outer
    return frame
  }

  /** If `work` throws, all that it did is undone, and a transaction around it can go on. */
  async transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    const outer = this.#frame
    if (outer) return outer.turns.take(() => this.#savepoint(outer, work))
    const afterCommit: Frame['afterCommit'] = []
    const changed = new Set<Entity>()
    const result = await this.#db
      .transaction()
      .execute((db) => this.#within({ db, depth: 0, afterCommit, changed }, work))
    for (const entity of changed) this.#announcer.announce(entity)
    for (const task of afterCommit) await attempt(task)
    return result
  }

  /** Runs it once the current transaction is sure to last, or now if there is none. */
  afterCommit(task: () => unknown): void {
    if (this.#frame) this.#frame.afterCommit.push(task)
    else void attempt(task)
  }

  /** Open lists hear of it once the current transaction has committed. */
  noteChange(entity: Entity): void {
    if (this.#frame) this.#frame.changed.add(entity)
    else this.#announcer.announce(entity)
  }

  async ping(): Promise<void> {
    await sql`select 1 as one`.execute(this.#db)
  }

  violationIn(error: unknown): Violation | undefined {
    const kind = isObject(error) ? this.dialect.violationIn(error) : undefined
    return kind && { kind, detail: (error as Error).message }
  }

  async close(): Promise<void> {
    await this.#db.destroy()
  }

  async #savepoint<Result>(outer: Frame, work: () => Promise<Result>): Promise<Result> {
    const { db, changed } = outer
    const depth = outer.depth + 1
    const [begin, undo, end] =
      this.dialect.name === 'sqlserver'
        ? ['save transaction', 'rollback transaction']
        : ['savepoint', 'rollback to savepoint', 'release savepoint']
    const run = (verb?: string) => verb && sql.raw(`${verb} level_${depth}`).execute(db)

    await run(begin)
    try {
      const afterCommit: Frame['afterCommit'] = []
      const result = await this.#within({ db, depth, outer, afterCommit, changed }, work)
      await run(end)
      outer.afterCommit.push(...afterCommit)
      return result
    } catch (error) {
      try {
        await run(undo)
        await run(end)
      } catch {
        // A deadlock has undone the whole transaction, which must not go on as if it had not.
        for (let frame: Frame | undefined = outer; frame; frame = frame.outer)
          lost.set(frame, error)
      }
      throw error
    }
  }

  async #within<Result>(given: Omit<Frame, 'turns' | 'isOpen'>, work: () => Promise<Result>) {
    const frame: Frame = { ...given, turns: new Turns(), isOpen: true }
    if (frame.outer && lost.has(frame.outer)) throw lost.get(frame.outer)
    try {
      const result = await this.#frames.run(frame, work)
      if (lost.has(frame)) throw lost.get(frame)
      return result
    } finally {
      // After `Promise.all` has failed, the others may still be writing.
      await frame.turns.take(async () => void (frame.isOpen = false))
    }
  }
}

const lost = new WeakMap<Frame, unknown>()

async function attempt(task: () => unknown): Promise<void> {
  try {
    await task()
  } catch (error) {
    logError('Something that was to follow a commit failed', error)
  }
}
