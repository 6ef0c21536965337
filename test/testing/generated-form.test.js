import { expect, onTestFinished, test } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { CHECKOUT, App } from '../support/app.js'

test('a generated form is filled in by its labels, pickers included', async () => {
  const files = new App(`${CHECKOUT}/samples/showcase`)
  const app = await startApp(files.root)
  onTestFinished(() => app.close().then(() => files.remove()))

  const page = await openPage(app, '/editors')
  await page.type('Title', 'Dock Days')
  await page.select('Topic', 'Typography')
  await page.select('Languages', ['French', 'Welsh'])
  await page.select('Time zone', 'Europe/Prague')
  await page.check('Members only')
  await page.click('Save')
  expect(JSON.parse(page.text('#received'))).toMatchObject({
    title: 'Dock Days',
    topicId: 21,
    languageIds: [1, 2, 4],
    timeZone: 'Europe/Prague',
    visibility: 1,
  })
})
