import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App } from '../../support/app.js'
import { useBrowser } from '../../support/browser.js'
import { apiOf } from '../support/api.js'
import { addUser, ENV, expectInvalidToken, login, OFFICE, PASSWORD } from './support.js'

const open = useBrowser()
const CONFIG = readFileSync(`${OFFICE}/dotwire.config.ts`, 'utf8')

function useOffice(options) {
  const app = new App(OFFICE)
  app.write({ 'dotwire.config.ts': CONFIG.replace('defineApp({', `defineApp({ ${options}`) })
  beforeAll(async () => (await app.build()).serve('start', ENV))
  afterAll(() => app.remove())
  return app
}

const press = (page, name) => page.getByRole('button', { name }).click()

async function enter(page, name, password = PASSWORD) {
  await page.fill('#name', name)
  await page.fill('#password', password)
  await press(page, 'Enter')
}

async function signedIn(url, name, options) {
  const page = await open(url, options)
  await enter(page, name)
  await page.text('h1').toBe(name)
  return page
}

const cookieOf = async (page) =>
  (await page.context().cookies()).find(({ name }) => name.includes('dotwire-session'))

describe.each([
  ['over HTTP', ''],
  ['over a socket', 'postBacksOverSocket: true,'],
])('a sign-in page, %s', (_, options) => {
  const app = useOffice(options)

  test('it says what is wrong, and lets a user with inherited roles in and out', async () => {
    const page = await open(`${app.url}/desk`)
    await enter(page, 'Ada', 'a guess')
    await page.text('#errors').toBe('The user name or the password is wrong.')
    await enter(page, 'Ada')
    await page.text('h1').toBe('Ada')
    await press(page, 'Approve')
    await page.text('#status').toBe('Approved')
    const cookie = await cookieOf(page)
    expect(cookie).toMatchObject({ httpOnly: true, sameSite: 'Lax', path: '/', expires: -1 })

    await press(page, 'Leave')
    await page.waitForURL('**/sign-in')
    expect(await cookieOf(page)).toBeUndefined()
    expectInvalidToken(
      await apiOf(app, { cookie: `${cookie.name}=${cookie.value}` }).get('notices'),
    )
  })

  test('a user changes their password, and is turned away once disabled', async () => {
    const admin = await login(app, 'admin')
    const { id, userName } = await addUser(admin)
    const page = await signedIn(`${app.url}/desk`, userName)
    await page.fill('#current', PASSWORD)
    await page.fill('#new', 'short')
    await press(page, 'Change')
    await page.text('#errors').toBe('Password must have at least 8 characters.')
    await page.fill('#new', 'battery staple')
    await press(page, 'Change')
    await page.text('#status').toBe('Changed')

    await admin.patch(`identity-users/${id}`, { isDisabled: true })
    await press(page, 'Change')
    await page.waitForURL('**/sign-in?returnUrl=*')
    expect(await cookieOf(page)).toBeUndefined()
  })

  if (options) return

  test('a write to the API with the cookie has to show its origin', async () => {
    const page = await open(`${app.url}/desk`)
    await page.getByLabel('Remember me').check()
    await enter(page, 'admin')
    await page.text('h1').toBe('admin')
    const init = { method: 'POST', headers: { 'content-type': 'application/json' }, body: '{}' }
    expect(await page.evaluate(async (it) => (await fetch('/api/notes', it)).status, init)).toBe(
      201,
    )

    const { name, value, expires } = await cookieOf(page)
    expect(Math.round((expires - Date.now() / 1000) / 86_400)).toBe(30)
    const api = apiOf(app, { cookie: `${name}=${value}` })
    for (const headers of [
      {},
      { origin: 'https://other.example' },
      { 'sec-fetch-site': 'same-site' },
    ])
      for (const path of ['notes', 'account/logout'])
        expect((await api.post(path, {}, headers)).body.errorCode).toBe('cross_origin')
    expect((await api.post('notes', {}, { origin: app.url })).status).toBe(201)
    expect(await api.list('notes')).toHaveLength(2)
    expectInvalidToken(await apiOf(app).post('account/refresh', { refreshToken: value }))
  })
})

describe('under a base path', () => {
  const app = useOffice("basePath: '/office', trustProxy: 'loopback',")
  const origin = () => new URL(app.url).origin

  test('the cookie stays within it', async () => {
    const page = await signedIn(`${origin()}/office/desk`, 'Ada')
    expect(await cookieOf(page)).toMatchObject({ path: '/office', secure: false })
  })

  test('over HTTPS, the cookie is bound to the host, and a plain one does not count', async () => {
    const extraHTTPHeaders = { 'x-forwarded-proto': 'https' }
    const page = await signedIn(`${origin()}/office/desk`, 'Ada', { extraHTTPHeaders })
    const { name, value, ...attributes } = await cookieOf(page)
    expect(name).toMatch(/^__Host-dotwire-session-/)
    expect(attributes).toMatchObject({ path: '/', secure: true })
    const statusWith = async (cookie) =>
      (await fetch(`${origin()}/office/api/me`, { headers: { ...extraHTTPHeaders, cookie } }))
        .status
    expect(await statusWith(`${name}=${value}`)).toBe(200)
    expect(await statusWith(`${name.replace('__Host-', '')}=${value}`)).toBe(401)
  })
})
