import { once } from 'node:events'
import { connect, createServer } from 'node:net'

/** Stands between an app and its database, to be cut. */
export async function startProxy(databaseUrl) {
  const { hostname, port } = new URL(databaseUrl)
  const sockets = new Set()
  let isCut = false
  const server = createServer((client) => {
    if (isCut) return client.destroy()
    const upstream = connect(Number(port || 5432), hostname)
    for (const [from, to] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(from)
      from.on('error', () => {}).on('close', () => to.destroy())
      from.pipe(to)
    }
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')

  function cut(value) {
    isCut = value
    for (const socket of sockets) socket.destroy()
    sockets.clear()
  }
  return {
    url: Object.assign(new URL(databaseUrl), { host: `127.0.0.1:${server.address().port}` }).href,
    cut,
    close: () => (cut(true), once(server.close(), 'close')),
  }
}
