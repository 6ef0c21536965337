// The adapter's own server cannot say which free port it took.
import { once } from 'node:events'
import { createServer } from 'node:http'

const server = createServer().listen(0, '127.0.0.1')
await once(server, 'listening')
process.env.ORIGIN = `http://127.0.0.1:${server.address().port}`
const { handler } = await import(new URL('build/handler.js', import.meta.url).href)
server.on('request', handler)
console.log(`listening on ${process.env.ORIGIN}`)
