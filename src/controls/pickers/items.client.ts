import { defineBinding, type Bound } from '../../client/index.js'

/** An option, a chip or a node of a tree. Its first child holds its text. */
export interface Item {
  readonly value: unknown
  readonly text: string
  readonly parent?: unknown
}

const readers = new WeakMap<Element, () => Omit<Item, 'text'>>()

export const item = /* @__PURE__ */ defineBinding<{
  value: Bound<unknown>
  parent?: Bound<unknown>
}>((element, { value, parent }, scope) => {
  readers.set(element, () => ({ value: value(scope), parent: parent?.(scope) }))
})

export const itemAt = (element: Element): Item => ({
  value: undefined,
  ...readers.get(element)?.(),
  text: element.firstElementChild?.textContent ?? '',
})

export const withText = (tag: string, textContent: string): HTMLElement =>
  Object.assign(document.createElement(tag), { textContent })

/** An option that is in no state: one that a search has found. */
export function createOption({ value, text }: Item, description?: string): HTMLElement {
  const option = document.createElement('div')
  option.setAttribute('role', 'option')
  option.append(withText('span', text))
  if (description) option.append(withText('small', description))
  readers.set(option, () => ({ value }))
  return option
}
