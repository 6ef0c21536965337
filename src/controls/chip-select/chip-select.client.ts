import { defineBinding, readField } from '../../client/index.js'
import { hasChoice } from '../choices/compare.js'
import { storeChoices, type StoreOptions } from '../choices/store.client.js'
import { removableChips } from '../pickers/chips.client.js'
import { OptionList, type Captions } from '../pickers/option-list.client.js'

export const chipSelect = /* @__PURE__ */ defineBinding<StoreOptions & { captions: Captions }>(
  (root, { captions, ...store }, scope) => {
    const list: OptionList = new OptionList(root, scope, captions, {
      refresh,
      choose({ value, text }) {
        storeChoices(store, scope, [value], [value])
        list.input.value = ''
        list.close()
        list.say(list.caption('ItemAdded', text))
        list.frame.changed()
      },
      enter: (event) => list.input.value && event.preventDefault(),
      // The text is only a filter.
      leave: () => (list.input.value = ''),
    })

    function refresh(): void {
      const chosen = readField(store.field(scope))
      const keyOf = store.keyOf?.(scope)
      list.filter(({ value }) => !hasChoice(chosen, value, keyOf))
      list.show({ insists: true })
    }

    removableChips(list, ({ value }) => storeChoices(store, scope, [value], []))
    for (const part of [list.listbox, root.querySelector('.dotwire-chips')!])
      list.frame.observe(part, () => list.frame.isOpen && refresh())
  },
)
