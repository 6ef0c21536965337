import { randomUUID } from 'node:crypto'
import { afterAll, beforeAll, expect } from 'vitest'
import { App } from '../../support/app.js'
import { describeEachDatabase } from '../../support/databases.js'
import { apiOf } from '../support/api.js'

export const OFFICE = new URL('../apps/office', import.meta.url).pathname
export const PASSWORD = 'correct horse'
export const SECRET = 'a secret that is only for tests'
export const ENV = { DOTWIRE_ADMIN_PASSWORD: PASSWORD, DOTWIRE_SECRET: SECRET }

export const bearing = (app, token) => apiOf(app, { authorization: `Bearer ${token}` })

export const tryLogin = (app, userName, password = PASSWORD, headers) =>
  apiOf(app).post('account/login', { userName, password }, headers)

/** A client with that user's token, which also has the login's answer. */
export async function login(app, userName, password) {
  const { status, body } = await tryLogin(app, userName, password)
  expect(status).toBe(200)
  return { ...bearing(app, body.token), ...body }
}

export const unique = (stem) => `${stem}-${randomUUID().slice(0, 8)}`

export const addUser = (admin, values) =>
  admin.create('identity-users', { userName: unique('user'), password: PASSWORD, ...values })

export const addRole = (admin, values) =>
  admin.create('identity-roles', { name: unique('role'), ...values })

export function expectInvalidToken({ status, headers, body }) {
  expect([status, body.errorCode]).toEqual([401, 'invalid_token'])
  expect(headers.get('www-authenticate')).toMatch(/^Bearer error="invalid_token"/)
  expect(headers.get('set-cookie')).toMatch(/^dotwire-session=; Path=\/; Max-Age=0;/)
}

/** Two nodes that start at once on an empty database of each kind. `admin` is signed in at the first. */
export function describeNodes(title, body) {
  const built = new App(OFFICE)
  beforeAll(() => built.build())
  afterAll(() => built.remove())

  describeEachDatabase(title, (database) => {
    const [app, other, admin] = [built.twin(), built.twin(), {}]
    beforeAll(async () => {
      const env = { ...ENV, DATABASE_URL: database.url }
      await Promise.all([app.serve('start', env), other.serve('start', env)])
      Object.assign(admin, await login(app, 'admin'))
    })
    afterAll(() => Promise.all([app.stop(), other.stop()]))
    body({ app, other, admin, database })
  })
}
