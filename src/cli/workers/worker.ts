// The entry of a worker process.
import type { Socket } from 'node:net'
import { describeError } from '../describe-error.js'
import { STOP_SIGNALS } from '../listen.js'
import { WebServer } from '../web-server.js'
import type { ToWorker } from './messages.js'
import { PrimaryLink } from './primary-link.js'

const [root, node] = process.argv.slice(2) as [string, string]
const primary = new PrimaryLink()

try {
  serve(await WebServer.forBuild(root, primary.backplane(node)))
} catch (error) {
  await primary.tell({ dotwire: 'failed', reason: describeError(error) })
  process.exit(1)
}

function serve(web: WebServer): void {
  // Node starts to enforce its timeouts on this event, and this server has no port to raise it.
  web.server.emit('listening')
  process.on('message', (message: ToWorker, socket) => {
    if (message.dotwire !== 'connection') return
    void primary.tell({ dotwire: 'taken' })
    if (!socket) return
    // As an HTTP server makes its own: a client may finish sending, and still be answered.
    web.server.emit('connection', Object.assign(socket as Socket, { allowHalfOpen: true }))
  })

  // Ctrl+C reaches a worker twice: from the terminal, and from the primary.
  const stop = () => void primary.ask({ dotwire: 'leave' }).then(() => web.stopAndExit())
  for (const event of [...STOP_SIGNALS, 'disconnect']) process.on(event, stop)
  if (process.connected) void primary.tell({ dotwire: 'ready', stopSeconds: web.stopSeconds })
  else stop()
}
