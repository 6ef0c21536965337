/** Runs in development on every page, error pages included, and so depends on no page's scripts. */
import {
  RELOAD_EVENT,
  SOCKET_PATH,
  type DevStatus,
  type Failure,
} from '../../common/dev-protocol.js'
import { styled } from '../styled.js'

const RETRY_MS = 500
const OVERLAY =
  'width:min(70rem,92vw);max-height:86vh;box-sizing:border-box;padding:1.5rem;border:0;' +
  'border-top:6px solid #ef4444;border-radius:8px;background:#18181b;color:#fafafa;' +
  'box-shadow:0 0 0 100vmax #000a;font:15px/1.5 system-ui,sans-serif;outline:0'
/** `all:revert` keeps the page's own rules for `pre` out. */
const DETAIL =
  'all:revert;outline:0;overflow-x:auto;white-space:pre-wrap;font:13px/1.6 ui-monospace,monospace'

const script = new URL(import.meta.url)
let overlay: HTMLDialogElement | undefined

/** A code frame must not wrap, or its carets would point at the wrong place. */
const detailLine = (line: string) =>
  styled('span', /^ +\d* \|/.test(line) ? 'white-space:pre' : 'color:#fca5a5', line)

function showFailure({ title, detail }: Failure): void {
  overlay = styled(
    'dialog',
    OVERLAY,
    styled('strong', 'font-size:1.2rem', title),
    styled('pre', DETAIL, ...detail.split(/(?<=\n)/).map(detailLine)),
    styled('small', 'color:#a1a1aa', 'Save a fix and the page reloads. Escape closes this.'),
  ) as HTMLDialogElement
  overlay.id = 'dotwire-overlay'
  document.body.append(overlay)
  overlay.showModal()
}

function connect(): void {
  const base = script.pathname.slice(0, script.pathname.lastIndexOf(SOCKET_PATH))
  const socket = new WebSocket(script.origin.replace(/^http/, 'ws') + base + SOCKET_PATH)
  socket.addEventListener('close', () => setTimeout(connect, RETRY_MS))
  socket.addEventListener('message', ({ data }) => {
    const { version, failure } = JSON.parse(data as string) as DevStatus
    // Closing gives the focus back to the field that had it.
    overlay?.close()
    overlay?.remove()
    if (failure) return showFailure(failure)
    if (version === script.searchParams.get('version')) return
    dispatchEvent(new Event(RELOAD_EVENT))
    location.reload()
  })
}

connect()
