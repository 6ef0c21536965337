import { boundInputs, defineBinding, writeField, type Bound } from '../../client/index.js'
import { hasChoice, keyOfChoice } from '../choices/compare.js'
import { storeChoices, type StoreOptions } from '../choices/store.client.js'
import { NO_CHOICE_MARK } from './no-choice.js'

/** An option's `value` is only text, so its typed value is kept beside it. */
const readers = new WeakMap<HTMLOptionElement, () => unknown>()

const valueOf = (option: HTMLOptionElement): unknown => readers.get(option)?.()

export const option = /* @__PURE__ */ defineBinding<{ value: Bound<unknown> }, HTMLOptionElement>(
  (element, { value }, scope) => void readers.set(element, () => value(scope)),
)

/**
 * The selection follows the state and the options, and only the user's own choice is ever stored.
 * So a value whose option is missing survives, and shows as soon as the option is there.
 */
export const selector = /* @__PURE__ */ defineBinding<
  StoreOptions & { selected: Bound<unknown> },
  HTMLSelectElement
>((select, { selected, ...options }, scope) => {
  const { field, keyOf } = options
  const keyFor = (value: unknown) => keyOfChoice(value, keyOf?.(scope))
  const storedKeys = () =>
    (select.multiple
      ? [...((selected(scope) as Iterable<unknown> | null) ?? [])]
      : [selected(scope)]
    ).map(keyFor)
  const chosenOptions = () => [...select.options].filter((option) => option.selected)

  function store(chosen: readonly HTMLOptionElement[]): void {
    if (select.multiple)
      storeChoices(options, scope, [...select.options].map(valueOf), chosen.map(valueOf))
    else if (chosen[0] && readers.has(chosen[0])) writeField(field(scope), valueOf(chosen[0]))
  }

  function show(): void {
    const keys = storedKeys()
    const isStored = (option: HTMLOptionElement) => hasChoice(keys, keyFor(valueOf(option)), null)
    const all = [...select.options]
    if (select.multiple) {
      for (const option of all) option.selected = isStored(option)
    } else if (!chosenOptions().some(isStored)) {
      select.selectedIndex = all.findIndex(isStored)
    }
  }

  // Both wait until the options have been bound, which may be after their select.
  const early = wasEdited(select) && chosenOptions()
  if (early) queueMicrotask(() => store(early))
  scope.watch(() => {
    storedKeys()
    queueMicrotask(show)
  })
  select.querySelector(`[${NO_CHOICE_MARK}]`)?.remove()

  // A browser moves the selection by itself whenever options come or go.
  const observer = new MutationObserver(show)
  observer.observe(select, { childList: true, subtree: true, attributeFilter: ['value'] })
  select.addEventListener('change', () => store(chosenOptions()))
  const bound = { revert: show }
  boundInputs.add(bound)
  scope.onDispose(() => {
    observer.disconnect()
    boundInputs.delete(bound)
  })
})

/** Whether the user chose something before the script arrived. */
function wasEdited(select: HTMLSelectElement): boolean {
  const all = [...select.options]
  if (!select.isConnected) return false
  if (select.multiple) return all.some((option) => option.selected !== option.defaultSelected)
  // Where the server marked no option, a drop-down has selected its first one unasked.
  const isDeliberate = select.size > 1 || all.some((option) => option.defaultSelected)
  return isDeliberate && all.some((option) => option.selected && !option.defaultSelected)
}
