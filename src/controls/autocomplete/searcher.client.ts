import type { Bound, BoundCommand } from '../../client/index.js'
import { createOption, type Item } from '../pickers/items.client.js'
import type { OptionList } from '../pickers/option-list.client.js'

export interface SearchOptions {
  readonly search?: BoundCommand
  readonly describe?: Bound<(found: unknown, index: number) => Item & { description: string }>
  readonly delay: number
  readonly minChars: Bound<number>
}

/** Fills a list with what fits the typed text: by filtering its options, or by asking `Search`. */
export class Searcher {
  #timer: ReturnType<typeof setTimeout> | undefined
  /** Goes up whenever the answers that are on their way lose their use. */
  #round = 0

  constructor(
    private readonly list: OptionList,
    private readonly options: SearchOptions,
    /** Whether the text has to be one of the items. */
    private readonly insists: boolean,
  ) {
    const { frame, listbox } = list
    frame.scope.onDispose(() => this.cancel())
    frame.listen(frame.root, 'keydown', ({ key }) => key === 'Escape' && this.cancel(), true)
    if (!options.search) frame.observe(listbox, () => frame.isOpen && this.refresh())
  }

  refresh(): void {
    const { list, insists } = this
    const { search, delay, minChars } = this.options
    const text = list.input.value.trim()
    const least = minChars(list.frame.scope)
    this.cancel()
    if (text.length < least) {
      if (insists) list.note(list.caption('TypeMore', least))
      else list.close()
    } else if (search) {
      // What was found for the text before must not be taken with Enter meanwhile.
      if (insists || list.frame.isOpen) list.note(list.caption('Searching'))
      this.#timer = setTimeout(() => void this.#ask(search, text), delay)
    } else {
      list.filter()
      list.show({ insists })
    }
  }

  cancel(): void {
    clearTimeout(this.#timer)
    this.#round++
  }

  async #ask(search: BoundCommand, text: string): Promise<void> {
    const { list, insists } = this
    const { scope } = list.frame
    const round = this.#round
    let found: Iterable<unknown> | null | undefined
    try {
      found = (await search(scope, undefined, [text])) as typeof found
    } catch {
      // A command reports its own failure.
      if (round === this.#round) list.close()
      return
    }
    if (round !== this.#round) return
    const items = [...(found ?? [])].map(this.options.describe!(scope))
    list.listbox.replaceChildren(...items.map((item) => createOption(item, item.description)))
    list.show({ insists })
  }
}
