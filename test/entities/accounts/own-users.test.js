import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App, dotwire } from '../../support/app.js'
import { apiOf } from '../support/api.js'
import { bearing, ENV, expectInvalidToken, login, tryLogin } from './support.js'

const BOARD = '0b8a3c52-6f0e-4c57-9d55-0f5c1f6f8a01'

function useExternal(services) {
  const app = new App({
    'app/staff.ts': `
import type { IUserProvider } from 'dotwire/entities'

export class Payroll {
  password = 'open sesame'
}

export class Staff implements IUserProvider {
  constructor(private payroll: Payroll) {}

  verify(name: string, password: string) {
    return name === 'kim' && password === this.payroll.password ? this.find('7') : null
  }

  find(id: string) {
    return id === '7' ? { id: 7, name: 'kim', roles: ['Reader'], teams: ['${BOARD}'] } : null
  }
}

export class Clerk {
  #name = 'clerk'
  readonly roles = Object.freeze(['Unlisted'])
  readonly teams = ['${BOARD}']
  get name() { return this.#name }
}`,
    'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities, IUserProvider } from 'dotwire/entities'
import { Clerk, Staff } from './app/staff.js'

const clerk = Object.freeze(new Clerk())

export default defineApp({
  entities: defineEntities((model) => {
    model.settings({ users: 'external', permissions: ['Approve'] })
    model.entity('Note').field('id', { type: 'int' })
    model.entity('Notice', { access: 'public' }).field('id', { type: 'int' })
    model.entity('IdentityRole', {
      seed: [
        { name: 'Reader', permissions: ['TABLE_Note_READ_SYSTEM'] },
        { name: 'Approver', permissions: ['Approve'] },
        { name: 'Root', isAdministrator: true },
      ],
    })
    model.entity('IdentityTeam', { seed: [{ id: '${BOARD}', name: 'Board', roles: ['Approver'] }] })
  }),
  middleware: [
    (request, _response, next) => {
      const given = request.get('x-user')
      if (given) request.user = given === '"clerk"' ? clerk : JSON.parse(given)
      next()
    },
  ],
  services: (services) => void ${services},
})`,
  })
  beforeAll(async () => (await app.build()).serve('start', ENV))
  afterAll(() => app.remove())
  return app
}

describe("users from the app's middleware", () => {
  const app = useExternal('[services, IUserProvider, Staff]')
  const api = apiOf(app)

  test.each([
    [{ id: 1, roles: ['Reader'] }, 200],
    [{ id: 1, permissions: ['TABLE_Note_READ_SYSTEM'] }, 200],
    [{ id: 1, roles: ['reader'] }, 403],
    [{ id: 1, teams: [BOARD, 'no guid', 5] }, 403],
    [{ name: 'nobody' }, 403],
  ])('%j reads notes with %i', async (user, status) => {
    expect((await api.as(user).get('notes')).status).toBe(status)
  })

  test('an instance inherits roles, and keeps its getters', async () => {
    expect(await api.as('clerk').read('me')).toEqual({
      name: 'clerk',
      roles: ['Unlisted', 'Approver'],
      teams: [BOARD],
      permissions: ['Approve'],
    })
  })

  test("there is no admin, no password and no sign-in, and others' tokens are left alone", async () => {
    const root = api.as({ roles: ['Root'] })
    expect(await root.list('identity-users')).toEqual([])
    const { body } = await root.post('identity-users', { userName: 'a', password: 'long enough' })
    expect(body.errors).toEqual({ password: ['There is no field password.'] })
    expect((await tryLogin(app, 'admin')).status).toBe(404)
    expect(Object.keys((await api.read('openapi.json')).paths).join()).not.toContain('login')
    expect((await bearing(app, 'their.own.token').get('notices')).status).toBe(200)
    expect((await dotwire(['reset-password', 'admin', app.root])).stderr).toContain('external')
  })
})

describe('users from a provider', () => {
  const app = useExternal('services.addScoped(IUserProvider, Staff)')

  test('they get tokens, roles and the roles of their teams', async () => {
    expect((await tryLogin(app, 'kim', 'wrong')).status).toBe(401)
    const kim = await login(app, 'kim', 'open sesame')
    expect(await kim.read('me')).toMatchObject({ id: 7, roles: ['Reader', 'Approver'] })
    expect(await kim.list('notes')).toEqual([])
    const passwords = { currentPassword: 'open sesame', newPassword: 'long enough' }
    expect((await kim.post('account/change-password', passwords)).status).toBe(403)

    expectInvalidToken(await bearing(app, kim.token.replace(/[^.]+$/, 'AAAA')).get('notices'))
    await kim.post('account/logout')
    expectInvalidToken(await kim.get('notices'))
  })

  test('OpenAPI has the account routes and the bearer scheme', async () => {
    const { paths, security, components } = await apiOf(app).read('openapi.json')
    expect(Object.keys(paths).filter((path) => /account|me$/.test(path))).toHaveLength(5)
    expect(components.securitySchemes[Object.keys(security[0])[0]].scheme).toBe('bearer')
  })
})
