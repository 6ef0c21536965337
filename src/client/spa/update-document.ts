/**
 * Turns the document into the next page as the server rendered it, ready to be adopted. The master
 * keeps its nodes. What bindings own there is set back exactly; elsewhere only what the server has
 * changed is changed, so an open menu or a script's widget stays as it is.
 */
import { isOpening } from '../view/content.js'
import { pairInHead, pairInOrder } from './pair-nodes.js'
import { isClosing, isPlaceholder, remember, served } from './served.js'

/** `varying` names the attributes of `<html>` and `<body>` that the server computes. */
export function updateDocument(next: Document, varying: readonly string[]): void {
  // Taking `open` off a modal dialog would leave the page inert.
  for (const dialog of document.querySelectorAll('dialog')) {
    if (dialog.open && dialog.matches(':modal')) dialog.close()
  }
  remember(next.documentElement)

  // A script, such as one that picks a theme, may have changed these before they were remembered.
  const roots = [
    [document.documentElement, next.documentElement],
    [document.body, next.body],
  ] as const
  for (const [live, wanted] of roots) {
    const own = varying.flatMap((entry) => entry.split(`${live.localName} `)[1] ?? [])
    for (const name of ['data-bind', ...own]) copyAttribute(name, wanted, live)
  }
  updateChildren(document.head, next.head, next.head.matches('[data-bind]'))
  updateChildren(document.body, next.body, next.body.matches('[data-bind]'))
}

function updateElement(live: Element, next: Element, isInBinding: boolean): void {
  const [before, after] = [served.get(live)!, served.get(next)!]
  const isOwned =
    isInBinding || [before, after].some(({ attributes }) => attributes.has('data-bind'))
  if (!isOwned && after.html !== undefined && after.html === before.html) return
  served.set(live, after)

  const names = [...live.getAttributeNames(), ...after.attributes.keys()]
  for (const name of names) {
    if (isOwned || before.attributes.get(name) !== after.attributes.get(name))
      copyAttribute(name, next, live)
  }
  if (isPlaceholder(live)) live.replaceChildren(...next.childNodes)
  else updateChildren(live, next, isOwned)
  if (isOwned) resetInput(live)
}

function copyAttribute(name: string, from: Element, to: Element): void {
  const attribute = from.getAttributeNode(name)
  if (!attribute) to.removeAttribute(name)
  else if (attribute.value !== to.getAttribute(name))
    to.setAttributeNode(attribute.cloneNode() as Attr)
}

function updateChildren(live: Element, next: Element, isOwned: boolean): void {
  const inRegions = nodesInRegions(live)
  const old = [...live.childNodes]
  const wanted = [...next.childNodes]
  const pair = live === document.head ? pairInHead : pairInOrder
  const pairs = pair(
    old.filter((node) => served.has(node)),
    wanted.filter((node) => served.has(node)),
  )

  const kept = new Set(pairs.values())
  for (const node of old) {
    const isScriptsOwn =
      node instanceof Element && !served.has(node) && !isOwned && !inRegions.has(node)
    if (!kept.has(node) && !isScriptsOwn) node.remove()
  }

  let following: Node | null = null
  for (const node of wanted.reverse()) {
    const match = pairs.get(node)
    if (match instanceof Element)
      updateElement(match, node as Element, isOwned || inRegions.has(match))
    else if (match) match.nodeValue = node.nodeValue
    following = match ?? live.insertBefore(node, following)
  }
}

/** The children that stand between a pair of a binding's comments. */
function nodesInRegions(parent: Element): Set<Node> {
  let depth = 0
  return new Set(
    [...parent.childNodes].filter((node) => {
      if (isOpening(node)) depth++
      else if (isClosing(node)) depth--
      return depth > 0
    }),
  )
}

/** Otherwise its binding would take the last page's text for something typed into this one. */
function resetInput(element: Element): void {
  if (element instanceof HTMLOptionElement) element.selected = element.defaultSelected
  else if (element instanceof HTMLTextAreaElement) element.value = element.defaultValue
  else if (element instanceof HTMLInputElement) {
    element.checked = element.defaultChecked
    const hasTypedValue = !/^(checkbox|radio|submit|reset|button|image)$/.test(element.type)
    if (hasTypedValue) element.value = element.defaultValue
  }
}
