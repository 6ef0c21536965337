import { remembered } from '../../common/remembered.js'
import type { Class } from '../../common/state/state-type.js'
import type { InjectionToken } from '../../server/services/tsyringe.js'
import { AsyncScope } from '../concurrency/async-scope.js'
import type { Entity, Row } from '../model/model.js'
import type { Caller } from './caller.js'
import type { IEntityHooks, Update } from './hooks.js'

type Hooks = IEntityHooks<Row>
type Write = 'Create' | 'Update' | 'Delete'

const NAMES = [
  ...['before', 'insteadOf', 'after'].flatMap((stage) =>
    ['Create', 'Update', 'Delete'].map((write) => stage + write),
  ),
  'list',
  'get',
  'export',
  'afterRead',
] as (keyof Hooks)[]

/** Hooks that call the repository which called them would otherwise never end. */
const MOST_NESTED = 32
const nesting = new AsyncScope<number>()

const instances = new WeakMap<object, Map<object, Hooks>>()

/** The hooks of one entity, for one caller. */
export class EntityHooks {
  readonly #all: readonly Hooks[]

  constructor(
    private readonly caller: Caller,
    private readonly entity: Entity,
  ) {
    const known = remembered(instances, caller.services, () => new Map())
    const own = entity.hooks.map((source) => remembered(known, source, () => this.#build(source)))
    this.#all = [...own, ...caller.scripts.hooksFor(caller, entity)]
  }

  has(...names: (keyof Hooks)[]): boolean {
    return this.#all.some((hooks) => names.some((name) => hooks[name]))
  }

  async raise(name: `${'before' | 'after'}${Write}`, change: Update<Row>): Promise<void> {
    for (const hooks of this.#all) if (hooks[name]) await this.#run(() => hooks[name]!(change))
  }

  async afterRead(rows: Row[]): Promise<void> {
    for (const hooks of rows.length > 0 ? this.#all : [])
      if (hooks.afterRead) await this.#run(() => hooks.afterRead!(rows))
  }

  insteadOf(write: Write, change: Update<Row>, usual: () => Promise<void>): Promise<void> {
    const name = `insteadOf${write}` as const
    return this.around(name, usual, (hooks, next) => hooks[name]!(change, () => next()))()
  }

  /** Wraps `usual` in each hook of this name, with the first one outermost. */
  around<Result, Args extends unknown[]>(
    name: keyof Hooks,
    usual: (...args: Args) => Promise<Result>,
    call: (hooks: Hooks, next: typeof usual, ...args: Args) => Result | Promise<Result>,
  ): typeof usual {
    return this.#all
      .filter((hooks) => hooks[name])
      .reduceRight<typeof usual>(
        (next, hooks) =>
          (...args) =>
            this.#run(() => call(hooks, next, ...args)),
        usual,
      )
  }

  changeOf(row: Row, previous?: Row): Update<Row> {
    return { row, previous: previous!, user: this.caller.rights.user }
  }

  async #run<Result>(hook: () => Result | Promise<Result>): Promise<Result> {
    const depth = (nesting.value ?? 0) + 1
    if (depth <= MOST_NESTED) return nesting.run(depth, hook)
    throw new Error(`The hooks of ${this.entity.name} set each other off without end.`)
  }

  #build(source: object): Hooks {
    const hooks: Hooks =
      typeof source === 'function'
        ? this.caller.services.resolve(source as Class as InjectionToken<Hooks>)
        : source
    // A misspelt hook may be all that keeps bad data out.
    if (NAMES.some((name) => typeof hooks[name] === 'function')) return hooks
    const subject = `The hooks of ${this.entity.name}`
    throw new Error(`${subject} have none of the methods ${NAMES.join(', ')}.`)
  }
}
