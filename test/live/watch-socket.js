import { expect } from 'vitest'

/** Records what a Playwright page's sockets do, apart from the one for hot reload. */
export function watchSocket(page) {
  const seen = { urls: [], frames: [], sent: [], closed: 0 }
  page.on('websocket', (socket) => {
    if (socket.url().includes('/_dotwire/')) return
    seen.urls.push(socket.url())
    socket.on('framereceived', ({ payload }) => seen.frames.push(payload))
    socket.on('framesent', ({ payload }) => seen.sent.push(payload))
    socket.on('close', () => seen.closed++)
  })
  return Object.assign(seen, {
    /** An assertion that waits, on the number of frames of one kind so far. */
    count: (kind = 'subscribed') =>
      expect.poll(() => seen.frames.filter((text) => text.startsWith(`{"${kind}"`)).length),
    /** Chromium logs each connection that fails. */
    forgiveOutage() {
      const others = page.problems.filter((text) => !/^(WebSocket conn|Failed to load)/.test(text))
      page.problems.splice(0, Infinity, ...others)
    },
  })
}
