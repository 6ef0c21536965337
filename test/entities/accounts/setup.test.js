import { spawnSync } from 'node:child_process'
import { afterAll, describe, expect, onTestFinished, test } from 'vitest'
import { App, dotwire } from '../../support/app.js'
import { addRole, addUser, ENV, expectInvalidToken, login, PASSWORD, tryLogin } from './support.js'

const configOf = (statements) => ({
  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'

export default defineApp({
  entities: defineEntities((model) => {
    ${statements}
  }),
})`,
})
const NOTE = "model.entity('Note').field('id', { type: 'int' })"

function appOf(statements) {
  const app = new App(configOf(statements))
  onTestFinished(() => app.remove())
  return app
}

const printedBy = async (app) => {
  await expect.poll(() => app.output).toContain('not shown again')
  return /with the password (\w+)\n/.exec(app.output)[1]
}

test.each(['dev', 'start'])('%s prints a random password once', async (command) => {
  const app = appOf(NOTE)
  if (command === 'start') await app.build()
  await app.serve(command, { DOTWIRE_ADMIN_PASSWORD: '' })
  const password = await printedBy(app)
  await app.serve(command, { DOTWIRE_ADMIN_PASSWORD: PASSWORD })
  await login(app, 'admin', password)
  expect(app.output).not.toContain('password')
})

test('a seed with an unknown permission or role stops the start, until it is corrected', async () => {
  const seeds = (permission, role) => `${NOTE}
    model.entity('IdentityRole', { seed: [{ name: 'Reader', permissions: ['${permission}'] }] })
    model.entity('IdentityUser', { seed: [{ userName: 'admin', roles: ['${role}'] }] })`
  const app = appOf('')
  const start = async (...args) => {
    app.write(configOf(seeds(...args)))
    return (await app.build()).serve('start', ENV)
  }
  await expect(start('TABLE_Nte_READ_SYSTEM', 'Reader')).rejects.toThrow(
    /"Reader" is refused: there is no permission TABLE_Nte_READ_SYSTEM. Did you mean .TABLE_Note_READ_SYSTEM/,
  )
  await expect(start('TABLE_Note_READ_SYSTEM', 'Redaer')).rejects.toThrow(
    'no IdentityRole "Redaer"',
  )
  await start('TABLE_Note_READ_SYSTEM', 'Reader')
  const admin = await login(app, 'admin')
  expect((await admin.read('me')).roles).toEqual(['Administrator', 'Reader'])
  expect((await admin.list('identity-roles'))[1].permissions).toEqual(['TABLE_Note_READ_SYSTEM'])
})

test('roles follow a renamed entity, and not a new one that gets its name', async () => {
  const app = appOf(NOTE)
  await (await app.build()).serve('start', ENV)
  const admin = await login(app, 'admin')
  const { id } = await addRole(admin, {
    permissions: ['TABLE_Note_READ_SYSTEM', 'TABLE_Note_EXPORT'],
  })
  const path = `identity-roles/${id}`

  const memo = "model.entity('Memo', { renamedFrom: 'Note' }).field('id', { type: 'int' })"
  app.write(configOf(memo))
  await (await app.build()).serve('start', ENV)
  const renamed = ['TABLE_Memo_READ_SYSTEM', 'TABLE_Memo_EXPORT']
  expect((await admin.read(path)).permissions).toEqual(renamed)

  app.write(configOf(`${memo}\n${NOTE}`))
  await (await app.build()).serve('start', ENV)
  await admin.patch(path, { permissions: [...renamed, 'TABLE_Note_IMPORT'] })
  await app.serve('start', ENV)
  expect((await admin.read(path)).permissions).toEqual([...renamed, 'TABLE_Note_IMPORT'])
})

describe('reset-password', () => {
  const app = new App(configOf(NOTE))
  afterAll(() => app.remove())
  const env = { ...process.env, DATABASE_URL: '', DOTWIRE_ADMIN_PASSWORD: 'from the environment' }
  const reset = (name, input) => {
    const args = [app.cli, 'reset-password', name, app.root, ...(input ? ['--stdin'] : [])]
    return spawnSync(process.execPath, args, { env, input, encoding: 'utf8' })
  }

  test('it says what it lacks', async () => {
    expect((await dotwire(['reset-password'])).status).toBe(2)
    expect(reset('admin').stderr).toContain('has no users yet')
    await (await app.build()).serve('start', ENV)
    expect(reset('nobody')).toMatchObject({
      status: 1,
      stderr: 'dotwire: There is no user "nobody".\n',
    })
    expect(reset('admin', 'short\n').stderr).toContain('from 8 to 256 characters')
  })

  test("it ends sessions, enables nobody, and keeps the admin's password from others", async () => {
    const before = await login(app, 'admin')
    expect(reset('Admin').stdout).not.toContain('from the environment')
    expectInvalidToken(await before.get('me'))
    const admin = await login(app, 'admin', 'from the environment')

    const { id, userName } = await addUser(admin, { isDisabled: true })
    const { stdout, stderr } = reset(userName)
    const [password] = /\b[\da-f]{24}\b/.exec(stdout)
    expect(stderr).toContain('is disabled')
    expect((await tryLogin(app, userName, password)).status).toBe(401)
    await admin.patch(`identity-users/${id}`, { isDisabled: false })
    await login(app, userName, password)

    reset(userName, 'typed into a pipe\n')
    await login(app, userName, 'typed into a pipe')
  })
})
