import { boundInputs, type Scope } from '../../client/index.js'

const GAP = 4
const TALLEST = 288
/** Enough for a note, where the list is empty. */
const LEAST_ROOM = 48

let lastId = 0

/** Rows repeat, so IDs are made here and not on the server. */
export const newId = (): string => `dotwire-picker-${++lastId}`

/** What every picker has: a box, the element in it that takes the focus, and a popup. */
export class Frame<Control extends HTMLInputElement | HTMLButtonElement> {
  readonly popup: HTMLElement
  readonly #listeners = new AbortController()
  readonly #observers: MutationObserver[] = []

  constructor(
    readonly root: HTMLElement,
    readonly control: Control,
    readonly scope: Scope,
  ) {
    this.popup = root.querySelector('.dotwire-popup')!
    scope.onDispose(() => {
      this.#listeners.abort()
      for (const observer of this.#observers) observer.disconnect()
    })

    // The focus stays on the control, whatever part of the picker is pressed.
    this.listen(root, 'mousedown', (event) => {
      if (event.target instanceof HTMLInputElement) return
      event.preventDefault()
      control.focus()
    })
    // A label around the picker would click the control as well.
    this.listen(root, 'click', (event) => event.preventDefault())
    this.listen(window, 'scroll', () => this.#place(), true)
    this.listen(window, 'resize', () => this.#place())
  }

  get isOpen(): boolean {
    return !this.popup.hidden
  }

  get hasFocus(): boolean {
    return this.root.contains(document.activeElement)
  }

  listen<Name extends keyof HTMLElementEventMap>(
    target: EventTarget,
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => unknown,
    capture = false,
  ): void {
    const { signal } = this.#listeners
    target.addEventListener(name, listener as EventListener, { capture, signal })
  }

  /** Hears of elements and text that come, go or change within a node. */
  observe(node: Node, listener: () => void): void {
    const observer = new MutationObserver(listener)
    observer.observe(node, { childList: true, characterData: true, subtree: true })
    this.#observers.push(observer)
  }

  /** Shows the popup in the top layer, where no dialog or scrolling table can cut it off. */
  open(): void {
    if (!this.isOpen) {
      this.popup.hidden = false
      this.popup.showPopover?.()
    }
    this.#place()
  }

  close(): void {
    if (!this.isOpen) return
    this.popup.hidePopover?.()
    this.popup.hidden = true
  }

  /** Each Escape undoes one thing, and only then reaches a dialog around the picker. */
  onEscape(applies: () => boolean, undo: () => void): void {
    this.listen(this.root, 'keydown', (event) => {
      if (event.key !== 'Escape' || event.isComposing || event.defaultPrevented || !applies())
        return
      event.preventDefault()
      event.stopPropagation()
      undo()
    })
  }

  /** Gives a list in the popup the name of the control. */
  name(list: HTMLElement): void {
    const { control } = this
    const ids = control.getAttribute('aria-labelledby')
    const label = control.getAttribute('aria-label') ?? control.labels?.[0]?.textContent
    if (ids) list.setAttribute('aria-labelledby', ids)
    else if (label) list.setAttribute('aria-label', label.trim())
  }

  /**
   * Runs `settle` when the user turns to something else, and before any command that they then ask
   * for. A command that runs while they type, such as a timer's or a search, leaves the text alone.
   */
  onLeave(settle: () => void): void {
    let isPressed = false
    const settleIfLeft = () => {
      if (!this.hasFocus) settle()
    }
    this.listen(window, 'mousedown', () => (isPressed = true), true)
    this.listen(window, 'keydown', () => (isPressed = false), true)
    // A new chip may move the page, and so take the button from under a click that has begun.
    let isWaiting = false
    for (const name of ['mouseup', 'dragend', 'contextmenu'] as const) {
      const release = () => {
        if (isWaiting) settleIfLeft()
        isPressed = isWaiting = false
      }
      this.listen(window, name, release, true)
    }
    this.listen(this.root, 'focusout', ({ relatedTarget }) => {
      if (this.root.contains(relatedTarget as Node | null)) return
      if (isPressed) isWaiting = true
      else settleIfLeft()
    })
    // A keyboard shortcut clicks a button without moving the focus.
    const clicked = ({ target }: Event) =>
      this.hasFocus && !(target instanceof Node && this.root.contains(target)) && settle()
    this.listen(window, 'click', (event) => event.detail === 0 && clicked(event), true)

    const bound = { commit: settleIfLeft, revert() {} }
    boundInputs.add(bound)
    this.scope.onDispose(() => boundInputs.delete(bound))
  }

  /** Runs the `Changed` command. */
  changed(): void {
    this.control.dispatchEvent(new Event('picked'))
  }

  #place(): void {
    if (!this.isOpen) return
    const { left, top, bottom, width } = this.root.getBoundingClientRect()
    const { clientHeight } = document.documentElement
    const below = clientHeight - bottom
    const wanted = Math.min(this.popup.firstElementChild!.scrollHeight, TALLEST)
    const isAbove = below < wanted + LEAST_ROOM && top > below
    Object.assign(this.popup.style, {
      left: `${left}px`,
      width: `${width}px`,
      top: isAbove ? 'auto' : `${bottom + GAP}px`,
      bottom: isAbove ? `${clientHeight - top + GAP}px` : 'auto',
      maxHeight: `${Math.min(TALLEST, (isAbove ? top : below) - 2 * GAP)}px`,
    })
  }
}
