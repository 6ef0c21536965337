/** Puts the focus where the user has to go on, since in a long form that may be out of sight. */
import { dotwire } from '../../client/entry.js'

const INPUTS = 'input:enabled, select:enabled, textarea:enabled, [contenteditable="true"]'
const PROBLEMS = '.conflict, .record .error-text:not([hidden], :empty), .record .notice.error li'

function goTo(element: Element | null | undefined): void {
  const input = element?.closest('.field, .conflict')?.querySelector<HTMLElement>(INPUTS)
  const target = element?.matches('.conflict') ? (element as HTMLElement) : input
  target?.focus({ preventScroll: true })
  ;(target ?? element)?.scrollIntoView({ block: 'center' })
}

export default () => {
  let list: Element | null | undefined
  const started = ({ sender }: { sender?: Element | null }) => (list = sender?.closest('.nested'))
  const ended = ({ sender }: { sender?: Element | null }) =>
    setTimeout(() => {
      if (sender?.matches('.saves')) goTo(document.querySelector(PROBLEMS))
      else if (sender?.matches('.adds-row'))
        goTo(list?.querySelector(':scope > ol > li:last-child .field'))
      else if (sender?.matches('.removes-row'))
        list?.querySelector<HTMLElement>(':scope > .adds-row')?.focus()
    })
  dotwire.events.postbackHandlersStarted.subscribe(started)
  dotwire.events.afterPostback.subscribe(ended)
  return {}
}
