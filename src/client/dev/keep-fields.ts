/** What the state does not hold: the focus, the caret, and the text of inputs that are not bound. */
export interface KeptField {
  readonly name: string
  readonly text: string
  readonly hasFocus: boolean
  readonly caret: number | null
}

/** An edit may move a field, so it goes by its id or its binding, and its place among the like. */
function fieldsByName(): Map<string, HTMLInputElement> {
  const counts = new Map<string, number>()
  const fields = document.querySelectorAll<HTMLInputElement>('input, textarea, select')
  return new Map(
    [...fields].map((field) => {
      const kind = field.id || field.dataset['bind']?.split(',')[0] || field.name
      counts.set(kind, (counts.get(kind) ?? 0) + 1)
      return [`${counts.get(kind)} ${kind}`, field]
    }),
  )
}

const holdsText = (field: HTMLInputElement): boolean => typeof field.selectionEnd === 'number'

export const describeFields = (): KeptField[] =>
  [...fieldsByName()].flatMap(([name, field]) => {
    const hasFocus = field === document.activeElement
    const isEdited = holdsText(field) && field.value !== field.defaultValue
    const caret = field.selectionEnd ?? null
    return hasFocus || isEdited ? { name, text: field.value, hasFocus, caret } : []
  })

export function restoreFields(kept: readonly KeptField[]): void {
  const fields = fieldsByName()
  for (const { name, text, hasFocus, caret } of kept) {
    const field = fields.get(name)
    if (hasFocus) field?.focus()
    if (!field || caret === null || !holdsText(field)) continue
    // Where the state has filled the field, that wins: the edit may have changed its format.
    if (field.value !== text && (hasFocus || field.value === field.defaultValue)) {
      field.value = text
      field.dispatchEvent(new Event('input', { bubbles: true }))
    }
    if (hasFocus) field.setSelectionRange(caret, caret)
  }
}
