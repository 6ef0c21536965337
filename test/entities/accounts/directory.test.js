import { expect, test } from 'vitest'
import { apiOf } from '../support/api.js'
import {
  addRole,
  addUser,
  bearing,
  describeNodes,
  login,
  PASSWORD,
  tryLogin,
  unique,
} from './support.js'

describeNodes('users, teams and roles', ({ app, other, admin, database }) => {
  const statusOf = async (answer) => (await answer).status

  test('two nodes that start at once make one admin, who may do everything', async () => {
    const users = await admin.list('identity-users')
    expect(users.map(({ userName }) => userName)).toEqual(['Ada', 'admin'])
    const me = await admin.read('me')
    expect(me).toMatchObject({ id: users[1].id, name: 'admin', roles: ['Administrator'] })
    expect(me.permissions).toEqual(
      expect.arrayContaining(['ApproveNotes', 'TABLE_Note_DELETE_SYSTEM']),
    )
    expect(app.output + other.output).not.toContain(PASSWORD)
  })

  test('a seeded user has a password, roles, and the roles of their teams', async () => {
    const ada = await login(app, ' ADA ')
    const [board] = await admin.list('identity-teams')
    expect(await ada.read('me')).toEqual({
      id: expect.any(String),
      name: 'Ada',
      email: null,
      roles: ['Approver', 'Reader'],
      teams: [board.id],
      permissions: ['TABLE_Note_READ_SYSTEM', 'ApproveNotes'],
    })
    expect(await statusOf(ada.get('notes'))).toBe(200)
    expect(await statusOf(ada.post('notes', {}))).toBe(403)
    for (const path of ['users', 'teams', 'roles', 'permissions']) {
      expect(await statusOf(ada.get(`identity-${path}`))).toBe(403)
      expect(await statusOf(apiOf(app).get(`identity-${path}`))).toBe(401)
      expect(await apiOf(app).list(path)).toEqual([])
    }
  })

  test('a password is stored hashed, and neither it nor a session can be read', async () => {
    const user = await addUser(admin)
    expect(Object.keys(user).join()).not.toMatch(/password|normalized/i)
    const [{ password_hash: hash }] = await database.query(
      `select password_hash from dotwire_users where user_name = '${user.userName}'`,
    )
    expect(hash).toMatch(/^\$scrypt\$ln=15,r=8,p=3\$[\w+/]{22}\$[\w+/]{43}$/)
    for (const field of ['password', 'passwordHash'])
      expect(await statusOf(admin.get('identity-users', { sort: field }))).toBe(400)
    expect(await statusOf(admin.patch(`identity-users/${user.id}`, { passwordHash: hash }))).toBe(
      400,
    )
    expect(JSON.stringify(await admin.read('metadata'))).not.toMatch(/session|passwordHash/i)
  })

  test('a password has a length, and saving without one keeps it', async () => {
    const { id, userName } = await addUser(admin)
    const path = `identity-users/${id}`
    expect((await admin.patch(path, { password: 'short' })).body.errors).toEqual({
      password: ['Password must have at least 8 characters.'],
    })
    expect(await statusOf(admin.patch(path, { password: 'x'.repeat(257) }))).toBe(400)
    expect(await statusOf(admin.put(path, { userName, name: 'N' }))).toBe(200)
    expect(await statusOf(admin.patch(path, { password: '', email: '' }))).toBe(200)
    expect(await statusOf(tryLogin(app, userName))).toBe(200)

    const without = await addUser(admin, { password: null })
    expect(await statusOf(tryLogin(app, without.userName, ''))).toBe(401)
  })

  test('a name is unique in any letter case', async () => {
    await addUser(admin, { userName: 'Žofie Straße', password: null })
    const { status, body } = await admin.post('identity-users', { userName: 'žOFIE STRASSE ' })
    expect([status, body.errors]).toEqual([409, { userName: ['User name is already in use.'] }])
  })

  test('a name that is too long once it is normalized is refused', async () => {
    expect((await admin.post('identity-users', { userName: 'ﷺ'.repeat(128) })).status).toBe(400)
  })

  test('a change of roles or teams counts from the next request, on another node too', async () => {
    const role = await addRole(admin)
    const team = await admin.create('identity-teams', { name: unique('team'), roles: [role.id] })
    const { id, userName } = await addUser(admin, { teams: [team.id] })
    const user = bearing(other, (await login(app, userName)).token)
    expect(await statusOf(user.get('notes'))).toBe(403)
    await admin.patch(`identity-roles/${role.id}`, { permissions: ['TABLE_Note_READ_SYSTEM'] })
    expect(await statusOf(user.get('notes'))).toBe(200)
    await admin.patch(`identity-teams/${team.id}`, { users: [] })
    expect(await statusOf(user.get('notes'))).toBe(403)
    await admin.patch(`identity-users/${id}`, { roles: [role.id] })
    expect(await statusOf(user.get('notes'))).toBe(200)
  })

  test("a role's permissions have to exist, and follow a custom one", async () => {
    const permissions = ['ApproveNotes', 'Publish', 'TABLE_Note_READ_TEAM']
    expect((await admin.post('identity-roles', { name: 'X', permissions })).body.errors).toEqual({
      permissions: [
        'There is no permission Publish.',
        'There is no permission TABLE_Note_READ_TEAM.',
      ],
    })
    const custom = await admin.create('identity-permissions', { name: 'Publish' })
    const { id } = await addRole(admin, { permissions: ['ApproveNotes', 'Publish'] })
    const held = async () => (await admin.read(`identity-roles/${id}`)).permissions
    await admin.patch(`identity-permissions/${custom.id}`, { name: 'Release' })
    expect(await held()).toEqual(['ApproveNotes', 'Release'])
    await admin.delete(`identity-permissions/${custom.id}`)
    expect(await held()).toEqual(['ApproveNotes'])
  })

  test.each([
    ['TABLE_Other_READ_SYSTEM', 400],
    ['two words', 400],
    ['approvenotes', 409],
  ])('a custom permission cannot be called %s', async (name, status) => {
    const answer = await admin.post('identity-permissions', { name })
    expect([answer.status, Object.keys(answer.body.errors)]).toEqual([status, ['name']])
  })

  test('no path removes the last enabled administrator', async () => {
    const { id } = await admin.read('me')
    const [role] = await admin.list('identity-roles', { filter: 'isAdministrator=true' })
    const expectRefused = async (...attempts) => {
      for (const attempt of attempts)
        expect((await attempt()).body.errorCode, String(attempt)).toBe('last_administrator')
    }
    const [userPath, rolePath] = [`identity-users/${id}`, `identity-roles/${role.id}`]
    await addUser(admin, { password: null, isDisabled: true, roles: [role.id] })
    await expectRefused(
      () => admin.delete(userPath),
      () => admin.post('identity-users/bulk-delete', [id]),
      () => admin.patch(userPath, { isDisabled: true }),
      () => admin.patch(userPath, { roles: [] }),
      () => admin.delete(rolePath),
      () => admin.patch(rolePath, { isAdministrator: false }),
      () => admin.patch(rolePath, { users: [] }),
    )

    const team = await admin.create('identity-teams', {
      name: 'Root',
      roles: [role.id],
      users: [id],
    })
    expect(await statusOf(admin.patch(userPath, { roles: [] }))).toBe(200)
    await expectRefused(
      () => admin.delete(`identity-teams/${team.id}`),
      () => admin.patch(`identity-teams/${team.id}`, { users: [] }),
      () => admin.patch(`identity-teams/${team.id}`, { roles: [] }),
      () => admin.patch(userPath, { teams: [] }),
      () => admin.patch(rolePath, { teams: [] }),
    )
  })

  test('of two administrators who disable each other at once, one stays', async () => {
    const [role] = await admin.list('identity-roles', { filter: 'isAdministrator=true' })
    const second = await addUser(admin, { roles: [role.id] })
    const rival = await login(other, second.userName)
    const { id } = await admin.read('me')
    const answers = await Promise.all([
      admin.patch(`identity-users/${second.id}`, { isDisabled: true }),
      rival.patch(`identity-users/${id}`, { isDisabled: true }),
    ])
    expect(answers.filter(({ status }) => status === 200)).toHaveLength(1)
  })
})
