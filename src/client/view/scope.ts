import type { ItemStep, Resources } from '../../common/protocol.js'
import { decode } from '../../common/state/decode.js'
import type { StateType } from '../../common/state/state-type.js'
import { Effect } from '../state/effect.js'

/** @internal */
export interface RegionOptions {
  readonly block: number
  /** These two are set where a view recurs. */
  readonly loop?: number
  readonly levelsUp?: number
}

/** One data context of the page, and the lifetime of the bindings in it. */
export class Scope {
  /** The page's viewmodel. */
  readonly root: unknown
  /** @internal */ index = 0
  /** @internal */ list?: readonly unknown[]
  /** @internal For a row: how the server finds its item. */
  step?: () => ItemStep
  /** @internal Whether it stands for an item or an object, and not for a mere condition. */
  holdsData = false
  /** @internal */ isDisposed = false
  /** @internal Where a view recurs, the scope that this one is inside of. Its `parent` is further up. */
  recursion?: { readonly outer: Scope; readonly loop: number }
  /** @internal The node whose binding shows it. */
  host?: Node
  readonly #owned: { dispose(): void }[] = []

  /** @internal */
  constructor(
    /** @internal */ readonly parent: Scope | undefined,
    /** @internal */ public data: unknown,
    /** @internal */ readonly resources: Resources | undefined,
  ) {
    this.root = parent ? parent.root : data
  }

  /** Runs `update` now, and again whenever state that it read has changed. */
  watch(update: () => unknown): void {
    this.#owned.push(new Effect(update))
  }

  /** For cleaning up when the element leaves the page. */
  onDispose(dispose: () => void): void {
    this.#owned.push({ dispose })
  }

  /** @internal Without a type, it is given as it came. */
  resource(slot: number, type?: StateType): unknown {
    const wire = this.resources?.[slot]
    if (wire === undefined) return this.parent?.resource(slot, type)
    return type ? decode(type, wire, {}) : wire
  }

  /** @internal This one and those around it, outermost first. */
  get chain(): Scope[] {
    return [...((this.recursion?.outer ?? this.parent)?.chain ?? []), this]
  }

  /** @internal A scope for one row or one showing of a region in this one. */
  enter(data: unknown, { loop, levelsUp = 0 }: RegionOptions, resources?: Resources): Scope {
    const inner = new Scope(this.#ancestor(levelsUp), data, resources)
    if (loop) inner.recursion = { outer: this, loop }
    return inner
  }

  #ancestor(levels: number): Scope {
    return levels === 0 ? this : this.parent!.#ancestor(levels - 1)
  }

  /** @internal What `bind` sets up ends with the function that this gives, and not with the scope. */
  detach(bind: () => void): () => void {
    const count = this.#owned.length
    bind()
    const detached = this.#owned.splice(count)
    return () => detached.splice(0).forEach((owned) => owned.dispose())
  }

  /** @internal */
  dispose(): void {
    this.isDisposed = true
    for (const owned of this.#owned) owned.dispose()
  }
}
