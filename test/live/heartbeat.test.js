import { once } from 'node:events'
import { expect, test } from 'vitest'
import { Socket } from '../support/socket.js'
import { useOffice } from './office.js'

const app = useOffice()

test('a heartbeat reaches the page, and the next one ends a socket that has not answered', async () => {
  const session = await app.visit(undefined, '/')
  const [alive, dead] = [await Socket.open(session), await Socket.open(session)]
  dead.ws.pause()

  const heard = Promise.all([once(alive.ws, 'ping'), once(alive.ws, 'message')])
  await app.do('beat')
  await heard
  // This follows the pong, so the server has that by now.
  await alive.command('save()')
  expect(await app.do('heartbeats')).toBe(2)

  await app.do('beat')
  await expect.poll(() => app.do('heartbeats')).toBe(1)
  dead.ws.resume()
  expect(await dead.closed).toMatchObject({ code: 1006 })
  expect(await alive.command('save()')).toMatchObject({ patch: { count: 2 } })
  await alive.close()
  await expect.poll(() => app.do('heartbeats')).toBe(0)
})
