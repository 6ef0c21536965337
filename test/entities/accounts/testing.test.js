import { createRequire } from 'node:module'
import { expect, onTestFinished, test } from 'vitest'
import { App } from '../../support/app.js'
import { OFFICE } from './support.js'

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
