import {
  defineBinding,
  readField,
  textInput,
  writeField,
  type Bound,
  type BoundField,
} from '../../client/index.js'
import { isSameChoice, type KeyOf } from '../choices/compare.js'
import type { Item } from '../pickers/items.client.js'
import { OptionList, type Captions } from '../pickers/option-list.client.js'
import { isSameText } from '../pickers/texts.js'
import { UnmatchedText } from '../pickers/unmatched.client.js'
import type { EmptyValue } from '../shared/empty-value.js'
import { Searcher, type SearchOptions } from './searcher.client.js'

interface Options extends SearchOptions {
  readonly field: BoundField
  readonly empty: EmptyValue
  readonly captions: Captions
}

/** A text box that makes suggestions. */
export const freeText = /* @__PURE__ */ defineBinding<Options & { text: Bound<string> }>(
  (root, { field, text, empty, captions, ...searching }, scope) => {
    const list: OptionList = new OptionList(root, scope, captions, {
      refresh: () => searcher.refresh(),
      choose(item) {
        stop()
        input.value = item.text
        input.dispatchEvent(new Event('change', { bubbles: true }))
      },
      enter: stop,
      leave: stop,
    })
    const { input, frame } = list
    const searcher = new Searcher(list, searching, false)

    function stop(): void {
      searcher.cancel()
      list.close()
    }

    textInput(input, { field, text, parse: (text) => ({ value: text || empty }) }, scope)
    // After a choice, the browser may report the same text again when the user leaves.
    let reported: string | undefined
    frame.listen(input, 'focus', () => (reported = undefined))
    frame.listen(input, 'change', () => {
      if (input.value === reported) return
      reported = input.value
      frame.changed()
    })
  },
)

interface LookupOptions extends Options {
  /** The text for the stored value, where no option has that. */
  readonly own: Bound<string>
  readonly keyOf?: Bound<KeyOf>
  readonly textField?: BoundField
  readonly emptyText?: EmptyValue
  /** Whether the stored value may be an empty string. */
  readonly takesBlank: boolean
}

/** Stores the value of a chosen item, and shows that item's text. */
export const lookup = /* @__PURE__ */ defineBinding<LookupOptions>((root, options, scope) => {
  const { field, textField, own, keyOf, search, empty, emptyText } = options
  const list: OptionList = new OptionList(root, scope, options.captions, {
    refresh: () => searcher.refresh(),
    choose,
    enter(event) {
      if (!isTyped) return
      event.preventDefault()
      if (!input.value.trim()) settle()
    },
    leave: settle,
  })
  const { input, frame } = list
  const searcher = new Searcher(list, options, true)
  const unmatched = new UnmatchedText(list, field, discard)
  // The user may have typed before the script arrived.
  let isTyped = input.isConnected && input.value !== input.defaultValue
  let picked: Item | undefined

  const isStored = ({ value }: Pick<Item, 'value'>) =>
    isSameChoice(value, readField(field(scope)), keyOf?.(scope))

  function storedText(): string {
    // What a search found is soon gone, so the chosen item is remembered unless `Text` does that.
    const known = !search ? list.items : picked && !textField ? [picked] : []
    return known.find(isStored)?.text ?? own(scope)
  }

  function show(): void {
    if (!isTyped && !scope.isDisposed && input.value !== storedText()) input.value = storedText()
  }

  function discard(): void {
    isTyped = false
    unmatched.withdraw()
    show()
  }

  function choose(item: Item): void {
    const isNew = !isStored(item)
    picked = item
    searcher.cancel()
    list.close()
    writeField(field(scope), item.value)
    if (textField) writeField(textField(scope), item.text || emptyText)
    discard()
    if (isNew) frame.changed()
  }

  /** Decides what typed text stands for, where the user has chosen nothing. */
  function settle(): void {
    searcher.cancel()
    if (!isTyped) return
    const text = input.value.trim()
    const [match, rival] = list.itemsNamed(text)
    if (isSameText(text, storedText())) discard()
    else if (!text && (empty !== '' || options.takesBlank)) choose({ value: empty, text })
    else if (match && !rival) choose(match)
    else unmatched.report()
  }

  frame.listen(input, 'input', () => (isTyped = true))
  frame.onEscape(() => isTyped, discard)
  frame.observe(list.listbox, show)
  scope.watch(() => {
    own(scope)
    // The options may be bound after their picker.
    queueMicrotask(show)
  })
})
