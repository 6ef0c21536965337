export type TextElement = HTMLInputElement | HTMLTextAreaElement

/** A native number or date input reports text that it cannot read as empty, which would mean null. */
export const contentOf = (input: TextElement): string =>
  input.validity.badInput ? '?' : input.value

/** Assigning alone would put the caret at the end. */
export function replaceText(input: TextElement, text: string): void {
  const { selectionStart: start, selectionEnd: end, value } = input
  input.value = text
  const isInside = input === document.activeElement && start !== null && start < value.length
  if (isInside) input.setSelectionRange(start, end)
}

/** The server's text as this kind of input holds it; a one-line input drops line breaks. */
export function unedited(input: TextElement): string {
  if (input.value === input.defaultValue) return input.value
  return Object.assign(input.cloneNode() as typeof input, { value: input.defaultValue }).value
}
