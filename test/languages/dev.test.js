import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'

const app = useApp(
  {
    'resources/Texts.json': '{ "Title": "Before" }',
    'views/index.dothtml': '@viewModel object\n<h1>{{resource: Texts.Title}}</h1>',
  },
  'dev',
)

test('an edited resource file shows without a restart', async () => {
  const html = async () => (await fetch(app.url)).text()
  expect(await html()).toContain('Before')
  app.write({ 'resources/Texts.json': '{ "Title": "After" }' })
  await expect.poll(html).toContain('After')
})
