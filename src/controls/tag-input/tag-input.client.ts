import {
  defineBinding,
  readField,
  writeField,
  type Bound,
  type BoundField,
} from '../../client/index.js'
import { removableChips } from '../pickers/chips.client.js'
import { OptionList, type Captions } from '../pickers/option-list.client.js'
import { isSameText } from '../pickers/texts.js'
import { UnmatchedText } from '../pickers/unmatched.client.js'
import type { EmptyValue } from '../shared/empty-value.js'
import { splitTags } from './split-tags.js'

interface Options {
  readonly field: BoundField
  readonly allowsCustom: Bound<boolean>
  readonly holds: 'string' | 'array' | 'set'
  readonly empty: EmptyValue
  readonly captions: Captions
}

export const tagInput = /* @__PURE__ */ defineBinding<Options>(
  (root, { field, allowsCustom, holds, empty, captions }, scope) => {
    const list: OptionList = new OptionList(root, scope, captions, {
      refresh() {
        // Some keyboards of phones name no keys, so a comma is found in the text.
        const end = input.value.lastIndexOf(',')
        if (end >= 0 && !isComposing) confirm(input.value.slice(0, end), input.value.slice(end + 1))
        if (end < 0 || input.value) suggest()
      },
      choose({ value }) {
        input.value = ''
        unmatched.withdraw()
        add([value as string])
      },
      enter(event) {
        if (!input.value) return
        event.preventDefault()
        confirm(input.value)
        if (input.value) list.note(list.caption('ChooseFromList'))
      },
      leave() {
        if (input.value) confirm(input.value)
        if (input.value) unmatched.report()
      },
    })
    const { input, frame } = list
    const unmatched = new UnmatchedText(list, field, () => (input.value = ''))
    let isComposing = false

    function stored(): string[] {
      const value = readField(field(scope)) as string | Iterable<string> | null | undefined
      return typeof value === 'string' ? splitTags(value) : [...(value ?? [])]
    }

    function store(tags: string[]): void {
      if (holds === 'string') writeField(field(scope), tags.join(',') || empty)
      else writeField(field(scope), holds === 'set' ? new Set(tags) : tags)
    }

    const isAmong = (tags: string[], tag: string) => tags.some((other) => isSameText(other, tag))

    function suggest(): void {
      const tags = stored()
      list.filter(({ value }) => !isAmong(tags, value as string))
      list.show({ insists: !allowsCustom(scope) })
    }

    function add(candidates: readonly string[]): void {
      const tags = stored()
      const count = tags.length
      for (const tag of candidates) if (!isAmong(tags, tag)) tags.push(tag)
      list.close()
      if (tags.length === count) return
      store(tags)
      list.say(list.caption('ItemAdded', tags.slice(count).join(', ')))
      frame.changed()
    }

    /** The tag that a text stands for, as the suggestions spell it. */
    function tagFor(text: string): string | undefined {
      const known = list.items.find(
        (item) => isSameText(item.text, text) || isSameText(item.value as string, text),
      )
      if (known) return known.value as string
      return allowsCustom(scope) || isAmong(stored(), text) ? text : undefined
    }

    /** Adds the tags in a text. Those that are not allowed stay in the input, before `rest`. */
    function confirm(text: string, rest = ''): void {
      const texts = splitTags(text)
      const refused = texts.filter((text) => tagFor(text) === undefined)
      const remaining = [...refused, ...(rest.trim() ? [rest.trimStart()] : [])].join(', ')
      if (input.value !== remaining) input.value = remaining
      if (!remaining) unmatched.withdraw()
      add(texts.flatMap((text) => tagFor(text) ?? []))
    }

    frame.listen(input, 'input', (event) => (isComposing = event.isComposing))
    // An input would turn the line breaks of a pasted column into spaces.
    frame.listen(input, 'paste', (event) => {
      const pasted = event.clipboardData?.getData('text').replace(/[\r\n\t]/g, ',') ?? ''
      if (!pasted.includes(',')) return
      event.preventDefault()
      const { value, selectionStart, selectionEnd } = input
      confirm(value.slice(0, selectionStart!) + pasted + value.slice(selectionEnd!))
      if (input.value) list.note(list.caption('ChooseFromList'))
    })
    frame.observe(list.listbox, () => frame.isOpen && suggest())
    removableChips(list, ({ value }) => store(stored().filter((tag) => tag !== value)))
  },
)
