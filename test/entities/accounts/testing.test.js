import { createRequire } from 'node:module'
import { expect, onTestFinished, test, vi } from 'vitest'
import { App } from '../../support/app.js'
import { OFFICE, PASSWORD } from './support.js'

const { openPage, startApp } = createRequire(import.meta.url)('../../../dist/testing/index.js')

test("a test's user has the permissions of their roles, and those that they carry", async () => {
  const folder = new App(OFFICE)
  onTestFinished(() => folder.remove())
  folder.write({
    'app/count.ts': `
import { Database } from 'dotwire/entities'

export class Count {
  total = -1
  constructor(private database: Database) {}
  async load() {
    this.total = await this.database.repository('Note').count()
  }
}`,
    'views/count.dothtml': '@viewModel Count\n<p>{{value: total}} notes</p>',
  })
  const app = await startApp(folder.root)
  onTestFinished(() => app.close())

  const open = (user) => openPage(app, '/count', { user })
  for (const user of [{ roles: ['Reader'] }, { permissions: ['TABLE_Note_READ_SYSTEM'] }])
    expect((await open(user)).text('p')).toBe('0 notes')
  await expect(open({ roles: ['Approver'] })).rejects.toThrow('403')
})

test('a test is led to the sign-in page as a user is, and reaches the admin through it', async () => {
  vi.stubEnv('DOTWIRE_ADMIN', '')
  vi.stubEnv('DOTWIRE_ADMIN_PASSWORD', PASSWORD)
  onTestFinished(() => vi.unstubAllEnvs())
  const folder = new App({
    'app/note.ts': `import { Entity } from 'dotwire/entities'\n@Entity() export class Note { id = 0 }`,
    'app/vault.ts': `import { Authorize } from 'dotwire'\n@Authorize() export class Vault {}`,
    'views/vault.dothtml': '@viewModel Vault\n<h1>Vault</h1>',
  })
  onTestFinished(() => folder.remove())
  const app = await startApp(folder.root)
  onTestFinished(() => app.close())

  const page = await openPage(app, '/vault')
  expect(page.url).toBe('/admin/sign-in?returnUrl=%2Fvault')
  await page.type('User name', 'admin')
  await page.type('Password', PASSWORD)
  await page.click('Sign in')
  expect(page.text('h1')).toBe('Vault')
  await page.open('/admin')
  expect(page.text()).toContain('Notes')

  const lean = await startApp(folder.root, { admin: false })
  onTestFinished(() => lean.close())
  await expect(openPage(lean, '/vault')).rejects.toThrow('answered 401')
}, 180_000)
