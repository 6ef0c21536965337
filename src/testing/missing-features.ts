/** The parts of a browser that pages need and jsdom lacks. */
import type { DOMWindow } from 'jsdom'
import { STACK_DEPTH } from '../common/stack-frames.js'

export type Navigate = (url: string, init?: RequestInit) => void

export function addDialogsAndScrolling(window: DOMWindow): void {
  const nothing = () => {}
  Object.assign(window, { scrollTo: nothing, scroll: nothing })
  Object.assign(window.Element.prototype, { scrollIntoView: nothing, scrollTo: nothing })
  const dialog: Partial<HTMLDialogElement> & ThisType<HTMLDialogElement> = {
    show() {
      this.open = true
    },
    showModal() {
      this.open = true
      modals.add(this)
    },
    close(returnValue = '') {
      if (!this.open) return
      Object.assign(this, { open: false, returnValue })
      modals.delete(this)
      window.setTimeout(() => this.dispatchEvent(new window.Event('close')))
    },
  }
  Object.assign(window.HTMLDialogElement.prototype, dialog)
}

export function addErrorReports(window: DOMWindow): void {
  const reportError = (error: unknown) =>
    window.queueMicrotask(() => {
      throw error
    })
  Object.assign(window, { reportError })
  Object.assign(window['Error'] as object, { stackTraceLimit: STACK_DEPTH })
}

const modals = new WeakSet<Element>()

/** While there is one, the user can reach nothing else. */
export const openModalIn = (document: Document): Element | undefined =>
  [...document.querySelectorAll('dialog[open]')].findLast((dialog) => modals.has(dialog))

/** Reports each time that the page would load another: by `location`, a link or a form. */
export function addNavigation(window: DOMWindow, navigate: Navigate): void {
  const { location } = window
  const isElsewhere = (url: string) =>
    /^https?:/.test(url) &&
    !(url.includes('#') && url.split('#')[0] === location.href.split('#')[0])

  // `location` cannot be replaced or changed, but the object behind it can.
  const key = Object.getOwnPropertySymbols(location).find((key) => key.description === 'impl')!
  const inner = Reflect.get(location, key) as LocationInternals
  const original = inner._locationObjectNavigate.bind(inner)
  inner.reload = () => navigate(location.href)
  inner._locationObjectNavigate = (record, options) => {
    const url = serialized(record)
    if (isElsewhere(url)) navigate(url)
    else original(record, options)
  }

  // Listens first, since an event may not bubble, and acts once every handler has had its say.
  const unlessPrevented = (name: string, act: (event: Event) => void) =>
    window.addEventListener(
      name,
      (event) => queueMicrotask(() => event.defaultPrevented || act(event)),
      true,
    )
  unlessPrevented('click', ({ target }) => {
    const link = target instanceof window.Element && target.closest<HTMLAnchorElement>('a[href]')
    if (link && isElsewhere(link.href)) navigate(link.href)
  })
  // A script starts a download with a link that is not in the page.
  window.HTMLAnchorElement.prototype.click = function (this: HTMLAnchorElement) {
    if (this.isConnected) window.HTMLElement.prototype.click.call(this)
    else if (isElsewhere(this.href)) navigate(this.href)
  }
  unlessPrevented('submit', (event) => {
    const form = event.target as HTMLFormElement
    if (form.method === 'dialog') return form.closest('dialog')?.close()
    const data = new window.FormData(form, (event as SubmitEvent).submitter)
    const body = new URLSearchParams([...data].filter(isText))
    if (form.method === 'post') navigate(form.action, { method: 'POST', body })
    else navigate(Object.assign(new URL(form.action), { search: body.toString() }).href)
  })
}

const isText = (entry: [string, unknown]): entry is [string, string] => typeof entry[1] === 'string'

/** A URL as the URL Standard describes it. */
interface UrlRecord {
  readonly scheme: string
  readonly host: string | number | null
  readonly port: number | null
  readonly path: string | string[]
  readonly query: string | null
  readonly fragment: string | null
}

interface LocationInternals {
  _locationObjectNavigate(url: UrlRecord, options: unknown): void
  reload(): void
}

function serialized({ scheme, host, port, path, query, fragment }: UrlRecord): string {
  if (typeof path === 'string') return `${scheme}:${path}`
  const after = (mark: string, part: string | number | null) => (part === null ? '' : mark + part)
  // An IPv4 address is a number here, which `URL` reads too.
  const start = `${scheme}://${host ?? ''}${after(':', port)}/${path.join('/')}`
  return new URL(start + after('?', query) + after('#', fragment)).href
}
