import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { openPage, startApp } from 'dotwire/testing'

const app = await startApp('.')
after(() => app.close())

test('an entry needs a name', async () => {
  const page = await openPage(app, '/')
  await page.type('Message', 'Hello!')
  await page.click('Sign')

  assert.deepEqual(page.errors, { 'draft.name': 'Give a name of up to 40 characters.' })
})

test('the next visitor sees a new entry', async () => {
  const page = await openPage(app, '/')
  await page.type('Name', 'A guest')
  await page.type('Message', 'Hello!')
  await page.click('Sign')

  const next = await openPage(app, '/')
  assert.deepEqual(next.texts('article p'), ['Hello!'])
})
