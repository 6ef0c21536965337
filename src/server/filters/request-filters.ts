import { isObject } from '../../common/objects.js'
import { Refusal } from '../pipeline/refusals.js'
import { Interruption, InvalidModelState } from '../pipeline/interruptions.js'
import type { RequestContext } from '../request-context.js'
import { nameOf, type Token } from '../services/token.js'
import type { InjectionToken } from '../services/tsyringe.js'
import { HOOKS, type ActionInfo, type IActionFilter } from './action-filter.js'
import { Guards, isThenable } from './guards.js'
import { rulesOf, type FilterUse } from './rules.js'

type Stage =
  | 'onPageInitialized'
  | 'onViewModelCreated'
  | 'onViewModelDeserialized'
  | 'onViewModelSerializing'
  | 'onPageRendered'

interface RunningCommand {
  readonly action: ActionInfo
  /** The filters whose `onCommandExecuting` has returned. */
  readonly entered: Set<FilterUse>
}

/** A redirect or a refusal is nothing for an exception filter to handle. */
const isFault = (error: unknown): boolean =>
  !(error instanceof Interruption || error instanceof Refusal)

const isFailure = (error: unknown): boolean =>
  !(error instanceof Interruption) || error instanceof InvalidModelState

const canHaveRules = (value: unknown): value is object =>
  isObject(value) || typeof value === 'function'

/** The guards and filters of one request. */
export class RequestFilters {
  readonly #guards: Guards
  readonly #global: readonly FilterUse[]
  readonly #instances = new Map<FilterUse, IActionFilter>()
  readonly #abandoned: Promise<void>[] = []
  #ofClass: readonly FilterUse[] = []
  #command?: RunningCommand

  constructor(private readonly context: RequestContext) {
    this.#guards = new Guards(context)
    this.#global = context.application.rules.filters
  }

  /** Takes the class of the page's viewmodel or of the presenter, and builds nothing. */
  admit(type: { readonly prototype: unknown } | undefined): Promise<void> | undefined {
    const { guards, filters, isOpen } = rulesOf(type?.prototype ?? {})
    this.#ofClass = filters
    return this.#guards.verify(
      isOpen ? guards : [...this.context.application.rules.guards, ...guards],
    )
  }

  /** The services may have given a subclass of what was admitted. */
  adopt(instance: object): Promise<void> | undefined {
    const { guards, filters } = rulesOf(instance)
    this.#ofClass = [...new Set([...this.#ofClass, ...filters])]
    return this.#guards.verify(guards)
  }

  verifyGuards(target: unknown, member: string): Promise<void> | undefined {
    return canHaveRules(target) ? this.#guards.verify(rulesOf(target, member).guards) : undefined
  }

  async raise(stage: Stage): Promise<void> {
    for (const use of [...this.#ofClass, ...this.#global]) {
      await this.#filter(use)[stage]?.(this.context)
      this.#stopIfInterrupted()
    }
  }

  async aroundPresenter(run: () => Promise<void>): Promise<void> {
    const uses = [...this.#global, ...this.#ofClass]
    await this.#handling('onPresenterException', uses, async () => {
      for (const use of uses) {
        await this.#filter(use).onPresenterExecuting?.(this.context)
        this.#stopIfInterrupted()
      }
      await run()
      for (const use of uses) await this.#filter(use).onPresenterExecuted?.(this.context)
    })
  }

  aroundPage(run: () => Promise<void>): Promise<void> {
    return this.#handling('onPageException', [...this.#ofClass, ...this.#global], run)
  }

  /** Gives `undefined` if the command threw and a filter handled that. */
  async aroundCommand(
    action: ActionInfo,
    run: () => unknown,
  ): Promise<{ returned: unknown } | undefined> {
    const command = (this.#command = { action, entered: new Set<FilterUse>() })
    this.context.commandName = action.name
    const isStatic = this.context.requestType === 'StaticCommand'
    let returned: unknown
    let thrown: unknown
    try {
      await this.#begin(isStatic ? this.#global : [...this.#global, ...this.#ofClass])
      returned = await run()
      this.#stopIfInterrupted()
    } catch (error) {
      thrown = error ?? new Error(`The app threw ${String(error)}.`)
    }
    await Promise.all(this.#abandoned)
    this.#command = undefined
    await this.#end(command, thrown)
    return thrown === undefined ? { returned } : undefined
  }

  /** Generated code passes each receiver through this before it calls a method of the app. */
  async enter(target: unknown, member: string): Promise<{ target: unknown }> {
    if (!canHaveRules(target)) return { target }
    const { guards, filters } = rulesOf(target, member)
    await this.#guards.verify(guards)
    await this.#begin(filters)
    // Wrapped, since it may have a `then` of its own.
    return { target }
  }

  /** The same, where nothing can wait. */
  enterNow<Target>(target: Target, member: string): Target {
    if (!canHaveRules(target)) return target
    const { guards, filters } = rulesOf(target, member)
    const pending = this.#guards.verify(guards) ?? this.#begin(filters)
    if (!pending) return target
    // The call fails whatever comes of it, but a filter that begins has to end too.
    this.#abandoned.push(pending.catch(() => {}))
    throw new Error(
      `${member} has an async guard or filter, and is used where nothing can wait for that, as ` +
        'in a lambda. Call it directly from a command.',
    )
  }

  #begin(uses: readonly FilterUse[]): Promise<void> | undefined {
    const command = this.#command
    for (const use of uses) {
      if (!command || command.entered.has(use)) continue
      const result = this.#filter(use).onCommandExecuting?.(this.context, command.action)
      const enter = () => (command.entered.add(use), this.#stopIfInterrupted())
      if (!isThenable(result)) enter()
      else return Promise.resolve(result).then(() => (enter(), this.#begin(uses)))
    }
    return undefined
  }

  /** Each filter that began gets to end, even if another one throws. */
  async #end({ action, entered }: RunningCommand, thrown: unknown): Promise<void> {
    const { context } = this
    let failure = isFailure(thrown) ? thrown : undefined
    let pending = thrown
    const attempt = async (hook: () => unknown) => {
      try {
        await hook()
      } catch (error) {
        pending = error ?? new Error(`A filter threw ${String(error)}.`)
        if (isFailure(pending)) failure ??= pending
        context.isCommandExceptionHandled = false
      }
    }
    const isOpenFault = () => pending !== undefined && isFault(pending)

    for (const use of [...entered].reverse()) {
      const filter = this.#filter(use)
      if (isOpenFault() && !context.isCommandExceptionHandled) {
        await attempt(() => filter.onCommandException?.(context, action, pending))
      }
      await attempt(() => filter.onCommandExecuted?.(context, action, failure))
    }
    if (pending !== undefined && !(isOpenFault() && context.isCommandExceptionHandled)) {
      throw pending
    }
    this.#stopIfInterrupted()
  }

  async #handling(
    hook: 'onPageException' | 'onPresenterException',
    uses: readonly FilterUse[],
    run: () => Promise<void>,
  ): Promise<void> {
    const { context } = this
    try {
      await run()
    } catch (error) {
      for (const use of isFault(error) ? uses : []) {
        await this.#filter(use)[hook]?.(context, error)
        // Without an answer, the browser would wait for ever.
        if (context.isPageExceptionHandled && context.response.headersSent) return
      }
      throw error
    }
  }

  #filter(use: FilterUse): IActionFilter {
    const known = this.#instances.get(use)
    if (known) return known
    const { source } = use
    const isShared = typeof source === 'object'
    const filter = isShared
      ? (source as IActionFilter)
      : this.context.scope.resolve(source as InjectionToken<IActionFilter>)
    // A misspelt hook may be all that stands between a user and a command.
    if (!HOOKS.some((hook) => typeof filter[hook] === 'function')) {
      const name = nameOf((isShared ? source.constructor : source) as Token)
      throw new Error(`The filter ${name} has none of the hooks ${HOOKS.join(', ')}.`)
    }
    this.#instances.set(use, filter)
    return filter
  }

  #stopIfInterrupted(): void {
    if (this.context.interruption) throw this.context.interruption
  }
}
