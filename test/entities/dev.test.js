import { existsSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'

const modelWith = (properties) =>
  JSON.stringify({
    config: { name: 'Notes', version: '1.0.0', description: 'Notes', rootNamespace: 'Notes' },
    entities: {
      Note: {
        properties: { Id: { type: 'Int32', isKey: true }, Text: { type: 'String' }, ...properties },
        seedData: 'data/notes.csv',
      },
    },
  })

const app = useApp(
  {
    'ninjadog.json': modelWith({}),
    'data/notes.csv': 'Id,Text\n1,first\n',
    'app/page.ts': `import { Note } from '#rows'\nexport class Page { note = new Note() }`,
    'views/index.dothtml': '@viewModel Page\n<p>{{value: note.text}}</p>',
  },
  'dev',
)

const textAt = (path) =>
  expect.poll(async () => (await fetch(app.url + path)).text(), { timeout: 30_000 })
const page = () => textAt('/')

test('a change of the model file reaches row classes, pages and the file for editors', async () => {
  await page().toContain('"text":null')
  app.write({ 'ninjadog.json': modelWith({ Stars: { type: 'Int32' } }) })
  await page().toContain('"stars":null')
  expect(readFileSync(join(app.root, '.dotwire/rows.ts'), 'utf8')).toContain('stars: number | null')
})

test('a flag from another model file takes a field out of a view that did not change', async () => {
  const entities = [{ name: 'Note', properties: [{ name: 'Text', serverOnly: true }] }]
  app.write({ '_Dynamic/model.json': JSON.stringify({ entities }) })
  await page().toContain('keeps it on the server')
  rmSync(join(app.root, '_Dynamic/model.json'))
  await page().toContain('"text":null')
})

test('a seed file is read again when it changes, breaks or comes back', async () => {
  app.write({ 'data/notes.csv': 'Id,Text\n1,first\n2,second\n' })
  await textAt('/api/notes').toContain('"second"')
  rmSync(join(app.root, 'data/notes.csv'))
  await page().toContain('no such file')
  app.write({ 'data/notes.csv': 'Id,Text\n1,first\n' })
  await page().toContain('"text":null')
})

test('the database is neither watched nor served', async () => {
  const version = async () => /version=([\w-]+)/.exec(await (await fetch(app.url)).text())[1]
  const before = await version()
  const headers = { 'content-type': 'application/json' }
  const write = (id) =>
    fetch(`${app.url}/api/notes`, { method: 'POST', headers, body: `{"id":${id}}` })
  for (let id = 10; id < 40; id++) expect((await write(id)).status).toBe(201)
  expect(await version()).toBe(before)

  expect(existsSync(join(app.root, 'data/app.sqlite'))).toBe(true)
  expect((await fetch(`${app.url}/data/app.sqlite`)).status).toBe(404)
})
