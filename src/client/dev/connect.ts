/** Runs in development on every page, error pages included, and so depends on no page's scripts. */
import {
  FAILURE_EVENT,
  RELOAD_EVENT,
  SOCKET_PATH,
  type DevMessage,
  type Explanation,
  type Thrown,
} from '../../common/dev-protocol.js'
import { STACK_DEPTH } from '../../common/stack-frames.js'
import { closeOverlay, isOverlayOpen, showOverlay } from './overlay.js'

const RETRY_MS = 500
const MAX_TEXT = 20_000

const script = new URL(import.meta.url)
let socket: WebSocket
const unsent: string[] = []
/** A binding fails anew with each keystroke, and would take the focus each time. */
const reported = new Set<string>()

function connect(): void {
  const base = script.pathname.slice(0, script.pathname.lastIndexOf(SOCKET_PATH))
  socket = new WebSocket(script.origin.replace(/^http/, 'ws') + base + SOCKET_PATH)
  socket.addEventListener('open', sendErrors)
  socket.addEventListener('close', () => setTimeout(connect, RETRY_MS))
  socket.addEventListener('message', ({ data }) => hear(JSON.parse(data as string) as DevMessage))
}

function hear(message: DevMessage): void {
  if ('thrown' in message) {
    // The first error is mostly the cause of the rest.
    if (!isOverlayOpen()) showOverlay(message.thrown)
    return
  }
  if (message.failure) return showOverlay(message.failure)
  if (message.version === script.searchParams.get('version')) return
  closeOverlay()
  dispatchEvent(new Event(RELOAD_EVENT))
  location.reload()
}

/** Only the server has the sources to explain it with. */
function report(error: unknown): void {
  if (!(error instanceof Error) || !error.stack || reported.has(error.stack)) return
  reported.add(error.stack)
  const thrown: Thrown = {
    type: error.name,
    message: error.message.slice(0, MAX_TEXT),
    stack: error.stack.slice(-MAX_TEXT),
  }
  unsent.push(JSON.stringify(thrown))
  sendErrors()
}

function sendErrors(): void {
  if (socket.readyState === WebSocket.OPEN) for (const text of unsent.splice(0)) socket.send(text)
}

Error.stackTraceLimit = STACK_DEPTH
addEventListener('error', ({ error }) => report(error))
addEventListener('unhandledrejection', ({ reason }) => report(reason))
addEventListener(FAILURE_EVENT, (event) => {
  const { detail } = event as CustomEvent<Explanation>
  showOverlay({ title: 'A command failed on the server', ...detail })
})
connect()
