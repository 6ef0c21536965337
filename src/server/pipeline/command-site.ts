import { itemsOf } from '../../common/expressions/operators.js'
import type { ItemStep } from '../../common/protocol.js'
import type { CommandFrame, CompiledCommand, ContextChain, Runtime } from '../compiled-page.js'
import { notShown, Refusal } from './interruptions.js'

const gone = () => new Refusal('item_gone', 'The item that this command belongs to is gone.')

/** A Map makes its `[key, value]` rows anew each time, so only the key lasts. */
const identityIn = (source: unknown, item: unknown): unknown =>
  source instanceof Map ? (item as unknown[])[0] : item

/** Finds a command's data context: the very item that the user acted on, or none. */
export class CommandSite {
  readonly #steps: ReadonlyMap<CommandFrame, ItemStep>
  /** The posted item of each list, noted before `load` can move or replace it. */
  readonly #held = new Map<CommandFrame, unknown>()

  constructor(
    private readonly command: CompiledCommand,
    items: readonly ItemStep[],
    private readonly runtime: Runtime,
  ) {
    const lists = command.frames.filter(({ mode }) => mode === 'each')
    if (items.length !== lists.length) {
      throw new Refusal('malformed', `The command needs ${lists.length} entries in \`items\`.`)
    }
    this.#steps = new Map(lists.map((frame, index) => [frame, items[index]!]))
  }

  async holdPostedItems(root: object): Promise<void> {
    let chain: ContextChain = { root, data: root }
    for (const frame of this.command.frames) {
      const source = frame.isPosted ? await frame.source(chain, this.runtime) : undefined
      const [index] = this.#steps.get(frame) ?? []
      const list = index === undefined ? undefined : itemsOf(source as Iterable<unknown>)
      const data = list ? list[index!] : source
      if (list && index! in list) this.#held.set(frame, identityIn(source, data))
      chain = { parent: chain, root, data, index, list }
    }
  }

  /** Conditions are evaluated anew, so a user who may no longer see a command cannot run it. */
  async locate(root: object): Promise<ContextChain> {
    let chain: ContextChain = { root, data: root }
    for (const frame of this.command.frames) {
      const source = await frame.source(chain, this.runtime)
      if (frame.mode === 'when' && !source) throw notShown()
      if (frame.mode === 'with' && source == null) throw gone()

      const list = frame.mode === 'each' ? itemsOf(source as Iterable<unknown>) : undefined
      const index = list && this.#indexIn(source, list, frame)
      chain = { parent: chain, root, data: list ? list[index!] : source, index, list }
    }
    return chain
  }

  #indexIn(source: unknown, list: readonly unknown[], frame: CommandFrame): number {
    const [index, key] = this.#steps.get(frame)!
    if (this.#held.has(frame)) {
      const isHeld = (item: unknown) => identityIn(source, item) === this.#held.get(frame)
      const found = index in list && isHeld(list[index]) ? index : list.findIndex(isHeld)
      if (found >= 0) return found
    }

    const hasKey = (item: unknown) => key != null && frame.key?.(item, this.runtime) === key
    if (index in list && hasKey(list[index])) return index
    const candidates = [...list.keys()].filter((other) => hasKey(list[other]))
    if (candidates.length !== 1) throw gone()
    return candidates[0]!
  }
}
