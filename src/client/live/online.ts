import { carrier } from '../commands/transport.js'
import { notify, watch } from '../state/reactive.js'

const PROBE_MS = 3000

/** What speaks against the page being online. */
const faults = new Set<unknown>()

export function setFault(cause: unknown, isPresent: boolean): void {
  if (isPresent === faults.has(cause)) return
  faults[isPresent ? 'add' : 'delete'](cause)
  notify(faults)
}

let isWatching = false

/** `_page.IsOnline` */
export function isOnline(): boolean {
  if (!isWatching) watchNetwork()
  return watch(faults).size === 0
}

function watchNetwork(): void {
  isWatching = true
  const followBrowser = () => setFault('browser', !navigator.onLine)
  addEventListener('online', followBrowser)
  addEventListener('offline', followBrowser)
  // The server rendered the page as online, and that is how it has to be adopted.
  queueMicrotask(followBrowser)

  const { fetch: inner } = carrier
  carrier.fetch = (url, init) => noting(inner(url, init))
}

let probe: ReturnType<typeof setTimeout> | undefined

/** After a failure it keeps asking, since a page may disable its commands while it is offline. */
function noting<Result extends { status: number }>(request: Promise<Result>): Promise<Result> {
  const note = (hasFailed: boolean) => {
    setFault('request', hasFailed)
    clearTimeout(probe)
    if (hasFailed) probe = setTimeout(askForScript, PROBE_MS)
  }
  // These three are what a proxy says of a server that is gone.
  request.then(
    ({ status }) => note([502, 503, 504].includes(status)),
    () => note(true),
  )
  return request
}

/** For a page that can do without its socket: a proxy may let all but sockets through. */
export function doubtServer(): void {
  if (isWatching) askForScript()
}

function askForScript(): void {
  const { src } = document.querySelector<HTMLScriptElement>('script[src*="/_dotwire/"]')!
  void noting(fetch(src, { method: 'HEAD', cache: 'no-store' }))
}
