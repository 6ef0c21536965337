import { expect, test } from 'vitest'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { useOffice } from './office.js'

const app = useOffice()

const connect = async (name, path) => Socket.open(await app.visit(name, path))
const NOT_GRANTED = { refused: expect.any(Number), error: 'not_shown' }

test('the host publishes to a page that it mounts', async () => {
  const socket = await connect(undefined, '/public?key=host')
  expect(await socket.subscribe()).toEqual({ subscribed: 1, missed: false })
  await app.do('publish', { key: 'host', text: 'two\nlines' })
  expect(await socket.next('push')).toEqual({ push: 1, body: 'two\nlines' })
})

test('a grant is good only for the browser, the user and the address that it was rendered for', async () => {
  const ada = await connect('ada', '/public?key=a')
  const [grant] = ada.grants
  const inHerBrowser = async (path, cookie = ada.session.headers.cookie) => {
    const session = await Session.open(`${app.url}/office${path}`, { cookie })
    return Socket.open(Object.assign(session, { headers: { cookie } }))
  }
  const others = [
    await connect('ben', '/public?key=a'),
    await connect('ada', '/public?key=a'),
    await inHerBrowser('/public?key=a', /dotwire=[\w-]+/.exec(ada.session.headers.cookie)[0]),
    await inHerBrowser('/public?key=b'),
    await inHerBrowser('/private?key=a'),
  ]
  for (const other of others) expect(await other.subscribe(grant)).toMatchObject(NOT_GRANTED)
  for (const damaged of ['', 'news', grant.slice(0, -4)]) {
    expect(await ada.subscribe(damaged)).toMatchObject(NOT_GRANTED)
  }
  expect(await (await inHerBrowser('/public?key=a')).subscribe(grant)).toHaveProperty('subscribed')
})

test('a handshake passes the host’s middleware and the page’s guard, and needs a page', async () => {
  const session = await app.visit(undefined, '/public')
  const refusalAt = (path, headers) =>
    Socket.open(session, { url: app.url + path, headers }).then(
      () => 'opened',
      (refusal) => refusal,
    )
  expect(await refusalAt('/office/private')).toMatchObject({
    status: 401,
    error: 'unauthenticated',
  })
  expect(await refusalAt('/office/public?closed=1')).toMatchObject({ status: 403 })
  expect(await refusalAt('/office/missing')).toMatchObject({ status: 404 })
  expect(await refusalAt('/gate')).toMatchObject({ status: 403 })
  expect(await refusalAt('/office/public', { cookie: null })).toMatchObject({
    status: 403,
    message: expect.stringContaining('cookie'),
  })
})

test('a subscription in a RoleView is granted to that role, and ends with it', async () => {
  expect((await connect(undefined, '/managers?key=m')).grants).toHaveLength(1)

  const socket = await connect('cy', '/managers?key=m')
  const [forAll, forManagers] = socket.grants
  await socket.subscribe(forAll)
  await socket.subscribe(forManagers)
  await app.do('publish', { key: 'm', text: 'before' })
  expect(await socket.next('push')).toEqual({ push: 2, body: 'before' })

  await app.do('demote', { name: 'cy' })
  await app.do('publish', { key: 'm', text: 'after' })
  await app.do('publish', { key: 'm-all', text: 'for all' })
  expect(await socket.next('push')).toEqual({ push: 1, body: 'for all' })
  expect(socket.frames).toMatchObject([{ refused: 2, error: 'not_shown' }])
  expect(await socket.subscribe(forManagers)).toMatchObject(NOT_GRANTED)
})
