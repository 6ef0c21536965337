import { describe, expect, test } from 'vitest'
import { useBrowser } from '../support/browser.js'
import { Socket } from '../support/socket.js'
import { useOffice } from './office.js'
import { openWatched, watchSocket } from './watch-socket.js'

const open = useBrowser()

describe.each(['stored', 'signed'])('with %s sessions', (sessions) => {
  const app = useOffice({ sessions })

  /** A guarded page that has heard one message. Its topic is the user's name. */
  async function listening(name, more) {
    const url = app.entrance(name, `/private?key=${name}`, more)
    const page = await openWatched(open, url, 'subscribed')
    await app.do('publish', { key: name, text: 'before' })
    await page.text('#heard').toBe('before')
    return page
  }

  async function expectNoMorePushes(page, key) {
    await app.do('publish', { key, text: 'after' })
    await page.text('#online').toBe('false')
    expect(page.socket.frames.join()).not.toContain('after')
  }

  async function expectSignInAtNextCommand(page, key) {
    await page.click('#save')
    await page.waitForURL(/office\/sign-in\?returnUrl=/)
    expect(await app.do('runs', { key })).toBe(0)
    page.socket.forgiveOutage()
  }

  async function secondTab(page, url) {
    const tab = await page.context().newPage()
    tab.socket = watchSocket(tab)
    await tab.goto(url)
    return tab
  }

  test('a command signs in over the socket, and the page that it leads to is live', async () => {
    const page = await openWatched(open, `${app.url}/office/private?key=ada`)
    await page.fill('#note', 'ada')
    await page.click('#sign-in')
    await page.socket.count().toBe(1)
    await page.text('#user').toBe('ada')
    expect(page.socket.sent[0]).toMatch(/^{"post"/)
    await app.do('publish', { key: 'ada', text: 'hello' })
    await page.text('#heard').toBe('hello')
  })

  test('a sign-in in another tab holds for an open socket’s next command', async () => {
    const page = await openWatched(open, `${app.url}/office/?key=eve`)
    await secondTab(page, app.entrance('eve', '/'))
    await page.click('#approve')
    await page.text('#user').toBe('eve')
    await page.text('#count').toBe('1')
  })

  test('no push follows a sign-out at the host’s route', async () => {
    const page = await listening('ben')
    await secondTab(page, `${app.url}/leave`)
    await expectNoMorePushes(page, 'ben')
    await expectSignInAtNextCommand(page, 'ben')
  })

  test('no command follows a sign-out at the host’s route', async () => {
    const page = await listening('bo')
    await secondTab(page, `${app.url}/leave`)
    await expectSignInAtNextCommand(page, 'bo')
  })

  test('a command that signs out over its socket ends the pushes of every tab', async () => {
    const page = await listening('cy')
    const tab = await secondTab(page, page.url())
    await tab.socket.count().toBe(1)
    await tab.click('#sign-out')
    await tab.socket.count('answer').toBe(1)
    // A signed cookie is valid until the browser has been told to drop it.
    const names = async () => (await page.context().cookies()).map(({ name }) => name)
    await expect.poll(names).not.toContain('session')
    await expectNoMorePushes(page, 'cy')
    await expect.poll(() => tab.textContent('#online')).toBe('false')
    expect(tab.socket.frames.join()).not.toContain('after')
    await expectSignInAtNextCommand(page, 'cy')
  })

  test('whoever signs in next in that browser does not get the open page’s pushes', async () => {
    const page = await listening('dan')
    await secondTab(page, app.entrance('dora', '/'))
    await expectNoMorePushes(page, 'dan')
    await page.socket.count('refused').toBe(1)
    page.socket.forgiveOutage()
  })

  test('a session that expires gets no more pushes, and runs no more commands', async () => {
    const hearing = await listening('fay', { seconds: 600 })
    const saving = await listening('flo', { seconds: 600 })
    await app.do('wait', { seconds: 601 })
    await expectNoMorePushes(hearing, 'fay')
    hearing.socket.forgiveOutage()
    await expectSignInAtNextCommand(saving, 'flo')
  })

  test('a cookie that the browser drops by itself counts for a minute at most', async () => {
    const page = await listening('gus')
    await app.do('wait', { seconds: 61 })
    await app.do('publish', { key: 'gus', text: 'later' })
    await page.text('#heard').toBe('before later')

    await page.context().clearCookies({ name: /^(session|connect)/ })
    await app.do('wait', { seconds: 61 })
    await expectNoMorePushes(page, 'gus')
    page.socket.forgiveOutage()
  })

  if (sessions === 'signed') return

  test('pushes do not prolong a session, commands do, and one that is revoked ends both', async () => {
    const socket = await Socket.open(await app.visit('hal', '/private?key=hal'))
    const expiry = await app.do('expiry', { name: 'hal' })
    await app.do('wait', { seconds: 10 })
    await socket.subscribe()
    await app.do('publish', { key: 'hal', text: 'before' })
    await socket.next('push')
    expect(await app.do('expiry', { name: 'hal' })).toBe(expiry)
    await socket.command('save()')
    await expect.poll(() => app.do('expiry', { name: 'hal' })).not.toBe(expiry)

    await app.do('revoke', { name: 'hal' })
    expect((await socket.command('save()')).redirect).toMatch(/sign-in/)
    await app.do('publish', { key: 'hal', text: 'after' })
    await expect(socket.next('push')).rejects.toMatchObject({ code: 4403 })
  })
})

describe('socketTrustSeconds', () => {
  const app = useOffice({ config: 'socketTrustSeconds: 50' })

  test('lets pushes rely on the last check for that long, but no command', async () => {
    const socket = await Socket.open(await app.visit('ada', '/private?key=ada'))
    await socket.subscribe()
    await app.do('revoke', { name: 'ada' })
    await app.do('publish', { key: 'ada', text: 'trusted' })
    expect(await socket.next('push')).toMatchObject({ body: 'trusted' })
    expect((await socket.command('save()')).redirect).toMatch(/sign-in/)

    await app.do('wait', { seconds: 51 })
    await app.do('publish', { key: 'ada', text: 'after' })
    await expect(socket.next('push')).rejects.toMatchObject({ code: 4403 })
  })
})
