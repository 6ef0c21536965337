import { didYouMean } from '../common/suggest.js'
import { openModalIn } from './missing-features.js'

export interface FindOptions {
  /** Among several of one name: the one in the row, or other part of the page, with this text. */
  readonly near?: string
}

export type FieldElement = HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement

interface Kind {
  readonly noun: string
  readonly selector: string
  namesOf(element: Element): (string | null | undefined)[]
}

const BUTTON_INPUTS = '[type=button], [type=submit], [type=reset]'

export const FIELD: Kind = {
  noun: 'field',
  selector: `input:not([type=hidden], ${BUTTON_INPUTS}), textarea, select, [role=combobox]`,
  namesOf: (field) => [
    ...[...((field as FieldElement).labels ?? [])].map((label) => textOf(label, field)),
    ...ariaNamesOf(field),
    field.getAttribute('placeholder'),
  ],
}

export const CLICKABLE: Kind = {
  noun: 'button or link',
  selector: `button, a, summary, ${BUTTON_INPUTS}, [role=button], [role=tab], [role=menuitem]`,
  namesOf: (button) => [
    button.localName === 'input' ? (button as HTMLInputElement).value : textOf(button),
    ...ariaNamesOf(button),
    button.getAttribute('title'),
  ],
}

const ariaNamesOf = (element: Element) => [
  element.getAttribute('aria-label'),
  element
    .getAttribute('aria-labelledby')
    ?.split(/\s+/)
    .map((id) => element.ownerDocument.getElementById(id)?.textContent)
    .join(' '),
]

/** A label's colon or asterisk is no part of its name. */
const tidy = (name: string): string => name.replace(/\s+/g, ' ').replace(/^ |[ :*]+$/g, '')

const styleOf = (element: Element) => element.ownerDocument.defaultView!.getComputedStyle(element)

const isDisplayed = (element: Element): boolean =>
  !element.matches('[hidden], script, style, template, dialog:not([open])') &&
  styleOf(element).display !== 'none'

export const isShown = (element: Element | null): boolean =>
  !element || (isDisplayed(element) && isShown(element.parentElement))

/** What a user reads: nothing hidden, and one space wherever there is any, or between blocks. */
export function textOf(element: Element, except?: Element): string {
  const read = (node: Node): string => {
    if (node.nodeType === node.TEXT_NODE) return node.nodeValue!
    const child = node as Element
    if (node.nodeType !== node.ELEMENT_NODE || child === except || !isDisplayed(child)) return ''
    const isInline = /^(inline|contents|)$/.test(styleOf(child).display) && child.localName !== 'br'
    const text = [...child.childNodes].map(read).join('')
    return isInline ? text : ` ${text} `
  }
  return [...element.childNodes].map(read).join('').replace(/\s+/g, ' ').trim()
}

/** The one element that the user can reach and that has this name, or else fits this selector. */
export function find(document: Document, kind: Kind, target: string, { near }: FindOptions) {
  const root = openModalIn(document) ?? document
  const all = [...root.querySelectorAll(kind.selector)]
  const namesOf = (element: Element) => kind.namesOf(element).flatMap((n) => (n ? tidy(n) : []))
  const named = all.filter((element) => namesOf(element).includes(tidy(target)))
  // A button that says "Details" is not to be taken for a <details>, nor the other way round.
  const matches = named.length > 0 || /^[A-Z]/.test(target) ? named : selectedIn(root, target)
  const shown = matches.filter(isShown)
  const found = near === undefined ? shown : shown.filter((one) => isNear(one, shown, near))
  if (found.length === 1) return found[0] as HTMLElement

  const what = `${kind.noun} "${target}"${near === undefined ? '' : ` near "${near}"`}`
  const where = root === document ? 'The page' : 'The open dialog'
  if (found.length > 1) {
    throw new Error(
      `${where} has more than one ${what}. Add { near: 'text of its row' }, or give a selector.`,
    )
  }
  if (shown.length === 0 && matches.length > 0) throw new Error(`The ${what} is hidden.`)
  const names = [...new Set(all.filter(isShown).flatMap((element) => namesOf(element)[0] ?? []))]
  const list = `It has: ${names.map((name) => `"${name}"`).join(', ') || 'none'}.`
  const hint = shown.length > 0 ? '' : ` ${didYouMean(target, names, list)}`
  throw new Error(`${where} has no ${what}.${hint}`)
}

function selectedIn(root: ParentNode, selector: string): Element[] {
  try {
    return [...root.querySelectorAll(selector)]
  } catch {
    return []
  }
}

/** Looks in the largest part of the page that holds this element and none of its rivals. */
function isNear(element: Element, rivals: readonly Element[], text: string): boolean {
  let part = element
  const isOwn = (parent: Element) => rivals.every((one) => one === element || !parent.contains(one))
  while (!part.matches('tr, li') && part.parentElement && isOwn(part.parentElement)) {
    part = part.parentElement
  }
  const values = [...part.querySelectorAll('input')].map(({ value }) => value)
  return textOf(part).includes(text) || values.includes(text)
}
