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
    /** Chromium logs each connection that fails, and the page may go on trying. */
    forgiveOutage() {
      const forgive = () => {
        const others = page.problems.filter((it) => !/^(WebSocket conn|Failed to load)/.test(it))
        page.problems.splice(0, Infinity, ...others)
      }
      forgive()
      page.on('console', forgive)
    },
  })
}

/** Opens a page with `open` of `useBrowser`, and waits for a frame of its `socket`. */
export async function openWatched(open, url, kind = 'maxBytes', prepare) {
  const before = (page) => {
    page.socket = watchSocket(page)
    return prepare?.(page)
  }
  const page = await open(url, { before })
  await page.socket.count(kind).toBeGreaterThan(0)
  return page
}
