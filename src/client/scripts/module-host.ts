import { remembered } from '../../common/remembered.js'
import type { BoundCommand } from '../binding.js'
import { untracked } from '../state/effect.js'
import { notify, read } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { yieldToModules } from './waiting.js'

export type Instance = Readonly<Record<string, unknown>>

const hosts = /* @__PURE__ */ new WeakMap<Scope, Record<number, ModuleHost>>()

const hostsIn = (scope: Scope) => remembered(hosts, scope, () => ({}))

/** The `@js` modules of one use of a view. */
export class ModuleHost {
  /** The nearest with this id. A binding that comes before it runs again once it is there. */
  static find(scope: Scope | undefined, id: number): ModuleHost | undefined {
    return (
      scope &&
      ((read(hostsIn(scope), id) as ModuleHost | undefined) ?? ModuleHost.find(scope.parent, id))
    )
  }

  readonly namedCommands: Record<string, (...args: unknown[]) => Promise<unknown>> = {}
  readonly #create: readonly (() => Instance)[]
  #instances?: Instance[]

  constructor(scope: Scope, id: number, create: readonly (() => Instance)[]) {
    this.#create = create
    hostsIn(scope)[id] = this
    notify(hostsIn(scope), id)
    // By then the view is bound and in the document, and its commands have their names.
    queueMicrotask(() => scope.isDisposed || this.instances)
    scope.onDispose(() => {
      for (const instance of this.#instances ?? [])
        guarded(() => (instance as { $dispose?(): void }).$dispose?.())
    })
  }

  get instances(): readonly Instance[] {
    if (this.#instances) return this.#instances
    const instances: Instance[] = (this.#instances = [])
    for (const create of this.#create) guarded(() => instances.push(untracked(create)))
    return instances
  }
}

/** One broken module must not keep the rest of the page from starting or ending. */
export function guarded(action: () => unknown): void {
  try {
    action()
  } catch (error) {
    reportError(error)
  }
}

/** A command as the function that a script calls. */
export const callable =
  (command: BoundCommand, scope: Scope) =>
  (...args: unknown[]): Promise<unknown> => {
    yieldToModules()
    return command(scope, undefined, args)
  }
