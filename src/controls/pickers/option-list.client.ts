import Combobox from '@github/combobox-nav'
import type { Bound, Scope } from '../../client/index.js'
import { filled } from '../shared/filled.js'
import { Frame, newId } from './frame.client.js'
import { itemAt, type Item } from './items.client.js'
import { folded, isSameText } from './texts.js'

export type Captions = Bound<Readonly<Record<string, string>>>

/** How one kind of picker uses its list. */
interface Handlers {
  /** Shows the list for the text that the input has, or closes it. */
  refresh(): void
  choose(item: Item): void
  /** Enter, while no option is highlighted. */
  enter(event: KeyboardEvent): void
  /** The user has turned to something else. */
  leave(): void
}

const FILTERED = 'data-filtered'

/** A text input and the listbox under it. combobox-nav moves the highlight. */
export class OptionList {
  readonly frame: Frame<HTMLInputElement>
  readonly input: HTMLInputElement
  readonly listbox: HTMLElement
  readonly #note: HTMLElement
  readonly #status: HTMLElement
  readonly #navigation: Combobox

  constructor(
    root: HTMLElement,
    scope: Scope,
    private readonly captions: Captions,
    handlers: Handlers,
  ) {
    const input = (this.input = root.querySelector('input')!)
    const frame = (this.frame = new Frame(root, input, scope))
    const listbox = (this.listbox = root.querySelector('[role=listbox]')!)
    this.#note = root.querySelector('.dotwire-note')!
    this.#status = root.querySelector('[role=status]')!
    // The library's own IDs are four random digits, which collide in a long list of rows.
    listbox.id = newId()
    this.#navigation = new Combobox(input, listbox, { tabInsertsSuggestions: false })

    // These listen on the root, so that they come after the library's, which are on the input.
    frame.listen(root, 'input', () => handlers.refresh())
    frame.listen(root, 'keydown', (event) => {
      if (event.target !== input || event.defaultPrevented || event.isComposing) return
      if (event.key === 'Enter') handlers.enter(event)
      if (!/^Arrow(Down|Up)$/.test(event.key) || event.shiftKey) return
      event.preventDefault()
      handlers.refresh()
      const isHighlighted = input.hasAttribute('aria-activedescendant')
      if (frame.isOpen && !event.altKey && !isHighlighted)
        this.#navigation.navigate(event.key === 'ArrowUp' ? -1 : 1)
    })
    // The library misses the end of a composition if the list closes during it.
    frame.listen(root, 'compositionend', () => (this.#navigation.isComposing = false))
    frame.listen(root, 'click', ({ target }) => {
      const isOnBox = target === input || target === root
      if (isOnBox && !input.disabled && !frame.isOpen) handlers.refresh()
    })
    listbox.addEventListener('combobox-commit', ({ target }) => {
      if (!input.disabled) handlers.choose(itemAt(target as Element))
    })
    frame.onEscape(
      () => frame.isOpen,
      () => this.close(),
    )
    frame.onLeave(() => {
      this.close()
      handlers.leave()
    })
    scope.onDispose(() => this.#navigation.destroy())
  }

  get items(): Item[] {
    return this.#available.map(itemAt)
  }

  get #available(): Element[] {
    return [...this.listbox.children].filter((option) => !option.matches('[disabled], [hidden]'))
  }

  caption(key: string, argument: string | number = ''): string {
    return filled(this.captions(this.frame.scope)[key]!, argument)
  }

  /** The options whose text is this, in any letter case. */
  itemsNamed(text: string): Item[] {
    return this.items.filter((item) => isSameText(item.text, text))
  }

  /** Leaves the options that contain each typed word. */
  filter(isOffered: (item: Item) => boolean = () => true): void {
    const words = folded(this.input.value).split(/\s+/)
    for (const option of this.listbox.children) {
      const text = folded([...option.children].map(({ textContent }) => textContent).join(' '))
      const fits = words.every((word) => text.includes(word)) && isOffered(itemAt(option))
      option.toggleAttribute(FILTERED, !fits)
    }
  }

  /** Shows the options. If it `insists` on one of them, Enter takes the best match. */
  show({ insists }: { insists: boolean }): void {
    const shown = this.#available.filter((option) => !option.hasAttribute(FILTERED))
    if (shown.length === 0) return insists ? this.note(this.caption('NoResults')) : this.#none()

    for (const option of this.listbox.children) {
      option.id ||= newId()
      option.setAttribute('aria-disabled', `${option.hasAttribute('disabled')}`)
    }
    this.listbox.hidden = false
    this.#note.textContent = ''
    this.frame.name(this.listbox)
    this.frame.open()
    this.#navigation.start()
    this.listbox.scrollTop = 0
    this.say(this.caption('ResultCount', shown.length))

    const typed = this.input.value
    if (!insists || !typed.trim()) return
    const best = shown.find((option) => isSameText(itemAt(option).text, typed)) ?? shown[0]!
    // This is how the library marks its own highlight, and where it goes on from.
    best.setAttribute('aria-selected', 'true')
    this.input.setAttribute('aria-activedescendant', best.id)
    best.scrollIntoView?.({ block: 'nearest' })
  }

  /** Shows a message instead of the options. */
  note(text: string): void {
    this.#navigation.stop()
    this.listbox.hidden = true
    this.#note.textContent = text
    this.frame.open()
    this.say(text)
  }

  close(): void {
    if (!this.frame.isOpen) return
    this.#navigation.stop()
    this.frame.close()
    this.say('')
  }

  /** Tells a screen reader. */
  say(text: string): void {
    this.#status.textContent = text
  }

  #none(): void {
    const hadOptions = this.frame.isOpen
    this.close()
    if (hadOptions) this.say(this.caption('NoResults'))
  }
}
