import type { ItemStep, Resources } from '../../common/protocol.js'
import { decode } from '../../common/state/decode.js'
import type { StateType } from '../../common/state/state-type.js'
import { Effect } from '../state/effect.js'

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
    return [...(this.parent?.chain ?? []), this]
  }

  /** @internal */
  dispose(): void {
    this.isDisposed = true
    for (const owned of this.#owned) owned.dispose()
  }
}
