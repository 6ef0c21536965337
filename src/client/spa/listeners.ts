/**
 * A binding adds its listeners for good, since they go with their element. The master's elements
 * outlive a page, so the listeners that any binding adds to those are noted, and removed with it.
 */
import ko from 'knockout'
import { isPlaceholder } from './served.js'

const removals: (() => void)[] = []

export function notingListeners(bind: () => void): void {
  const elements = masterElements(document.documentElement)
  for (const element of elements) element.addEventListener = addAndNote
  try {
    bind()
  } finally {
    for (const element of elements) Reflect.deleteProperty(element, 'addEventListener')
  }
}

function addAndNote(this: Element, ...args: Parameters<EventTarget['addEventListener']>): void {
  EventTarget.prototype.addEventListener.apply(this, args)
  removals.push(() => EventTarget.prototype.removeEventListener.apply(this, args))
}

const masterElements = (element: Element): Element[] => [
  element,
  ...(isPlaceholder(element) ? [] : [...element.children].flatMap(masterElements)),
]

/** Leaves the document fit to be bound again. */
export function releaseMaster(): void {
  for (const remove of removals.splice(0)) remove()

  // Knockout would also drop the handlers that the app has put on the master with jQuery.
  const domNodeDisposal: { cleanExternalData: (node: Node) => unknown } = ko.utils.domNodeDisposal
  const { cleanExternalData } = domNodeDisposal
  const unbound = new Set<Node>(
    masterElements(document.documentElement).filter((element) => !element.matches('[data-bind]')),
  )
  domNodeDisposal.cleanExternalData = (node) =>
    unbound.has(node) || cleanExternalData.call(domNodeDisposal, node)
  ko.cleanNode(document.documentElement)
  domNodeDisposal.cleanExternalData = cleanExternalData
}
