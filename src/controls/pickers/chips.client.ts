import { arrowKeysIn } from '../shared/arrow-keys.client.js'
import { itemAt, type Item } from './items.client.js'
import type { OptionList } from './option-list.client.js'

/** Chips are no tab stops: the arrow keys lead to them from the start of the input. */
export function removableChips(list: OptionList, remove: (item: Item) => void): void {
  const { frame, input } = list
  const buttons = () => [...frame.root.querySelectorAll<HTMLElement>('.dotwire-cross')]

  function removeWith(button: Element | null | undefined): void {
    if (!button || input.disabled) return
    const item = itemAt(button.parentElement!)
    input.focus()
    list.close()
    remove(item)
    list.say(list.caption('ItemRemoved', item.text))
    frame.changed()
  }

  frame.listen(frame.root, 'click', ({ target }) =>
    removeWith((target as Element).closest('.dotwire-cross')),
  )
  frame.listen(frame.root, 'keydown', (event) => {
    const all = buttons()
    const [back, forth] = arrowKeysIn(input)
    const index = all.indexOf(event.target as HTMLElement)
    if (index < 0) {
      if (input.selectionEnd !== 0) return
      // A key that is held to delete the text must not run on into the chips.
      if (event.key === 'Backspace' && !input.value && !event.repeat) removeWith(all.at(-1))
      if (event.key !== back) return
      list.close()
      all.at(-1)?.focus()
      return
    }
    if (event.key === back) all[index - 1]?.focus()
    else if (event.key === forth) (all[index + 1] ?? input).focus()
    else if (/^(Backspace|Delete|Enter| )$/.test(event.key)) removeWith(all[index])
    else return
    event.preventDefault()
  })
}
