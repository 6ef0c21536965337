import type { Class } from '../../common/state/state-type.js'
import { didYouMean } from '../../common/suggest.js'
import { entityNamed } from '../model/lookup.js'
import type { Caller } from '../service/caller.js'
import { atomically } from '../service/conflicts.js'
import { runSql } from '../store/raw-sql.js'
import { Repository } from './repository.js'

/** All entities, for the current user. In a singleton or outside a request, there is no user. */
export class Database {
  readonly #caller: Caller

  /** @internal */
  constructor(caller: Caller) {
    this.#caller = caller
  }

  /** Gives repositories without access rules or field flags. */
  asSystem(): Database {
    return new Database(this.#caller.asSystem())
  }

  /** The repository of an entity, by its class or its name. */
  repository<Row extends object = Record<string, unknown>>(
    entity: Class<Row> | string,
  ): Repository<Row> {
    const { model } = this.#caller
    const isName = typeof entity === 'string'
    const found = isName
      ? entityNamed(model, entity)
      : model.entities.find((it) => it.class === entity)
    if (found) return new Repository(this.#caller, found)
    const [name, names] = [isName ? entity : entity.name, model.entities.map((it) => it.name)]
    throw new Error(
      `${name} is no entity. ${didYouMean(name, names, `There are ${names.join(', ')}.`)}`,
    )
  }

  /** Every repository that `work` uses joins it. If `work` throws, all of it is undone. */
  transaction<Result>(work: () => Promise<Result>): Promise<Result> {
    return atomically(this.#caller, work)
  }

  /** For what cannot be undone, such as mail: runs once the current transaction has been committed. */
  afterCommit(task: () => unknown): void {
    this.#caller.store.afterCommit(task)
  }

  /**
   * Runs SQL as it is, past all rules and hooks. Values become parameters.
   *
   * @example
   * await database.sql<{ team_id: number }>`select team_id from players where level > ${level}`
   */
  sql<Row = Record<string, unknown>>(
    text: TemplateStringsArray,
    ...values: unknown[]
  ): Promise<Row[]> {
    return runSql(this.#caller.store, text, values) as Promise<Row[]>
  }
}
