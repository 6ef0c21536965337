import { hkdfSync } from 'node:crypto'
import { decodeJwt, SignJWT, UnsecuredJWT } from 'jose'
import { expect, test } from 'vitest'
import { apiOf } from '../support/api.js'
import {
  addUser,
  bearing,
  describeNodes,
  ENV,
  expectInvalidToken,
  login,
  PASSWORD,
  SECRET,
  tryLogin,
} from './support.js'

const keyOf = (secret) => new Uint8Array(hkdfSync('sha256', secret, 'dotwire', 'tokens', 32))

describeNodes('tokens', ({ app, other, admin, database }) => {
  const refresh = (refreshToken, node = other) =>
    apiOf(node).post('account/refresh', { refreshToken })
  const expectAlive = async ({ token }) => bearing(other, token).read('me')
  async function expectEnded({ token, refreshToken }) {
    expectInvalidToken(await bearing(other, token).get('me'))
    expectInvalidToken(await refresh(refreshToken))
  }

  test("a login takes Chd's spelling, and gives a short-lived token that is not to be cached", async () => {
    const { body, headers } = await apiOf(app).post('account/login', {
      UserName: 'admin',
      Password: PASSWORD,
    })
    const { iat, exp } = decodeJwt(body.token)
    expect([body.expiresIn, exp - iat]).toEqual([900, 900])
    expect([headers.get('cache-control'), headers.get('set-cookie')]).toEqual(['no-store', null])
    const stored = JSON.stringify(await database.query('select * from dotwire_sessions'))
    expect(stored).not.toContain(body.refreshToken.split('.')[1])
  })

  test('a wrong password, an unknown name and a disabled user get one answer', async () => {
    const { userName } = await addUser(admin, { isDisabled: true })
    const wrong = await tryLogin(app, 'admin', 'not the password')
    expect(wrong.body).toMatchObject({ status: 401, errorCode: 'invalid_credentials' })
    for (const name of [userName, 'nobody', 'a\0b'])
      expect((await tryLogin(app, name)).body).toEqual(wrong.body)
  })

  test('a login that is not two texts says so', async () => {
    const { status, body } = await apiOf(app).post('account/login', { userName: { $ne: '' } })
    expect([status, Object.keys(body.errors)]).toEqual([400, ['userName', 'password']])
    expect((await apiOf(app).get('account/login')).status).toBe(405)
    expect((await apiOf(app).get('me')).headers.get('www-authenticate')).toBe('Bearer')
  })

  test('a forged, expired or wrongly signed token is refused, even by a public entity', async () => {
    const claims = decodeJwt(admin.token)
    const signed = (payload, secret = SECRET, alg = 'HS256') =>
      new SignJWT(payload).setProtectedHeader({ alg }).sign(keyOf(secret))
    await expectAlive({ token: await signed(claims) })
    for (const token of [
      'nonsense',
      admin.refreshToken,
      new UnsecuredJWT(claims).encode(),
      await signed(claims, 'another secret'),
      await signed(claims, SECRET, 'HS512'),
      await signed({ ...claims, exp: claims.iat - 1 }),
      await signed({ ...claims, exp: undefined }),
    ])
      expectInvalidToken(await bearing(app, token).get('notices'))
  })

  test('a refresh token works once, and using it again ends its session', async () => {
    const first = await login(app, 'Ada')
    expectInvalidToken(await refresh(first.refreshToken.replace(/\..{4}/, '.made')))
    const { body: second } = await refresh(first.refreshToken)
    await expectAlive(second)
    expectInvalidToken(await refresh(first.refreshToken))
    await expectEnded(second)
  })

  test('of two nodes that get one refresh token at once, one exchanges it', async () => {
    const { refreshToken } = await login(app, 'Ada')
    const answers = await Promise.all([app, other].map((node) => refresh(refreshToken, node)))
    expect(answers.map(({ status }) => status).sort((a, b) => a - b)).toEqual([200, 401])
  })

  test('signing out, with either token, ends that session alone', async () => {
    const [first, second] = await Promise.all([login(app, 'Ada'), login(app, 'Ada')])
    expect((await first.post('account/logout')).status).toBe(204)
    await expectEnded(first)
    await expectAlive(second)
    await apiOf(app).post('account/logout', { refreshToken: second.refreshToken })
    await expectEnded(second)
  })

  test('changing a password needs the current one, and ends the other sessions', async () => {
    const { userName } = await addUser(admin)
    const [here, there] = await Promise.all([login(app, userName), login(app, userName)])
    const change = (currentPassword, newPassword) =>
      here.post('account/change-password', { currentPassword, newPassword })
    expect((await change('a guess', 'battery staple')).body.errors).toEqual({
      currentPassword: ['The current password is wrong.'],
    })
    for (const poor of ['', 'short'])
      expect(Object.keys((await change(PASSWORD, poor)).body.errors)).toEqual(['newPassword'])
    await expectAlive(there)

    expect((await change(PASSWORD, 'battery staple')).status).toBe(204)
    await expectAlive(here)
    await expectEnded(there)
    expect((await tryLogin(app, userName)).status).toBe(401)
    await login(app, userName, 'battery staple')
  })

  test.each([
    ['a new password', (path) => admin.patch(path, { password: 'battery staple' })],
    ['deletion', (path) => admin.delete(path)],
    [
      'being disabled for a while',
      (path) =>
        admin
          .patch(path, { isDisabled: true })
          .then(() => admin.patch(path, { isDisabled: false })),
    ],
  ])("%s ends a user's sessions", async (_, change) => {
    const { id, userName } = await addUser(admin)
    const session = await login(app, userName)
    await change(`identity-users/${id}`)
    await expectEnded(session)
  })

  test('no password and no token is in the log', () => {
    const output = app.output + other.output
    expect(output).toContain('/api/account/login')
    for (const secret of [PASSWORD, 'battery staple', 'eyJ', admin.refreshToken, '$scrypt'])
      expect(output).not.toContain(secret)
  })

  test('an expired session is refused, and cleared away; a token outlives a new secret', async () => {
    const session = await login(app, 'Ada')
    const where = `where id = '${decodeJwt(session.token).sid}'`
    await database.query(`update dotwire_sessions set expires_at = '2001-01-01 00:00:00' ${where}`)
    await expectEnded(session)

    await other.serve('start', {
      ...ENV,
      DATABASE_URL: database.url,
      DOTWIRE_SECRET: `newer,${SECRET}`,
    })
    expect(await database.query(`select id from dotwire_sessions ${where}`)).toEqual([])
    await expectAlive(admin)
    const { body: renewed } = await refresh(admin.refreshToken)
    await expectAlive(renewed)
    expectInvalidToken(await bearing(app, renewed.token).get('me'))
  })
})
