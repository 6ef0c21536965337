import { defineBinding, type BoundField, type Field } from '../../client/index.js'

/** An input or a Validator within a step. */
export interface StepField {
  readonly element: HTMLElement
  readonly field: () => Field
  readonly hidesWhenValid?: boolean
}

const known = new WeakMap<Element, StepField[]>()

export const stepField = /* @__PURE__ */ defineBinding<{
  field: BoundField
  hidesWhenValid?: boolean
}>((element, { field, hidesWhenValid }, scope) => {
  const entry = { element, field: () => field(scope), hidesWhenValid }
  known.set(element, [...(known.get(element) ?? []), entry])
})

/** In the order of the page. */
export const fieldsIn = (panel: Element): StepField[] =>
  [...panel.querySelectorAll('*')].flatMap((element) => known.get(element) ?? [])

/** Those that the user sees while the panel is open. */
export const fieldsShownIn = (panel: Element): StepField[] =>
  fieldsIn(panel).filter(({ element, hidesWhenValid }) => {
    for (
      let it = hidesWhenValid ? element.parentElement! : element;
      it !== panel;
      it = it.parentElement!
    ) {
      if (it.hidden || getComputedStyle(it).display === 'none') return false
    }
    return true
  })

/** Gives false if none of these has anything that takes the focus. */
export function focusFirstOf(fields: readonly StepField[]): boolean {
  return fields.some(({ element }) => {
    // An element that holds several of the fields leaves it to their own inputs.
    const inner = fields
      .map((it) => it.element)
      .filter((it) => it !== element && element.contains(it))
    const candidates = [
      ...inner.filter((it) => it.matches(':checked')),
      ...inner,
      element,
      ...element.querySelectorAll<HTMLElement>('input, select, textarea, [contenteditable]'),
      ...element.querySelectorAll<HTMLElement>('button, [tabindex]'),
    ]
    return candidates.some((candidate) => {
      candidate.focus()
      return candidate === document.activeElement
    })
  })
}
