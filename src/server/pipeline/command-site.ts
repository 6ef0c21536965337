import { entry, isSame, itemsOf } from '../../common/expressions/operators.js'
import type { ContextChain, Runtime } from '../compiled-page.js'
import type { Leg } from './command-path.js'
import { notShown, Refusal } from './refusals.js'

const gone = () => new Refusal('item_gone', 'The item that this command belongs to is gone.')

/** A Map makes its `[key, value]` rows anew each time, so only the key lasts. */
const identityIn = (source: unknown, item: unknown): unknown =>
  source instanceof Map ? (item as unknown[])[0] : item

const ancestor = (chain: ContextChain, levels: number): ContextChain =>
  levels === 0 ? chain : ancestor(chain.parent!, levels - 1)

/** Finds a command's data context: the very item that the user acted on, or none. */
export class CommandSite {
  /** The posted item of each list, noted before `load` can move or replace it. */
  readonly #held = new Map<Leg, unknown>()

  constructor(
    private readonly path: readonly Leg[],
    private readonly runtime: Runtime,
  ) {}

  async holdPostedItems(root: object): Promise<void> {
    let chain: ContextChain = { root, data: root }
    for (const leg of this.path) {
      const source = leg.frame.isPosted ? await leg.frame.source(chain, this.runtime) : undefined
      const [index] = leg.step ?? []
      const list = index === undefined ? undefined : itemsOf(source as Iterable<unknown>)
      const data = list ? list[index!] : source
      if (list && index! in list) this.#held.set(leg, identityIn(source, data))
      chain = { parent: ancestor(chain, leg.levelsUp), root, data, index, list }
    }
  }

  /** Conditions are evaluated anew, so a user who may no longer see a command cannot run it. */
  async locate(root: object): Promise<ContextChain> {
    let chain: ContextChain = { root, data: root }
    for (const leg of this.path) {
      const { frame, levelsUp } = leg
      const source = await frame.source(chain, this.runtime)
      if (frame.mode === 'when' && !source) throw notShown()
      if (frame.mode === 'with' && source == null) throw gone()

      const list = frame.mode === 'each' ? itemsOf(source as Iterable<unknown>) : undefined
      const keyName = list && (await frame.keyName?.(chain, this.runtime))
      const index = list && this.#indexIn(source, list, leg, keyName as string | undefined)
      const data = list ? list[index!] : source
      chain = { parent: ancestor(chain, levelsUp), root, data, index, list }
    }
    return chain
  }

  #indexIn(source: unknown, list: readonly unknown[], leg: Leg, keyName?: string): number {
    const [index, key] = leg.step!
    if (this.#held.has(leg)) {
      const isHeld = (item: unknown) => identityIn(source, item) === this.#held.get(leg)
      const found = index in list && isHeld(list[index]) ? index : list.findIndex(isHeld)
      if (found >= 0) return found
    }

    const keyed = keyName ? entry(this.#held.get(leg), keyName) : undefined
    const hasKey = (item: unknown) =>
      keyed == null
        ? key != null && leg.frame.key?.(item, this.runtime) === key
        : isSame(entry(item, keyName!), keyed)
    if (index in list && hasKey(list[index])) return index
    const candidates = [...list.keys()].filter((other) => hasKey(list[other]))
    if (candidates.length !== 1) throw gone()
    return candidates[0]!
  }
}
