import { readdirSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { App, diagnosticsOf, dotwire } from '../../support/app.js'
import { SAVED_AS } from './support.js'

const BROKEN = `{
  "entities": [
    { "name": "Pet", "parent": "Pen" }
  ]
}`

test('a broken model names the place, and starts nothing', async () => {
  const app = new App({ 'model.json': SAVED_AS['UTF-16 LE'](BROKEN) })
  onTestFinished(() => app.remove())
  for (const command of ['check', 'build']) {
    const { status, stdout, stderr } = await dotwire([command, app.root])
    expect(status).toBe(1)
    expect(stdout + stderr).toContain('model.json:3:32 error NINJ002 $.entities[0].parent')
    expect(stdout + stderr).toContain('{ "name": "Pet", "parent": "Pen" }')
  }
  await expect(app.serve('start')).rejects.toThrow('There is no build')
  expect(readdirSync(app.root)).toEqual(['model.json'])
})

test('a file with a SCHEMA error gives that error alone', async () => {
  expect(await diagnosticsOf({ 'model.json': BROKEN.replace('parent', 'parnet') })).toMatchObject([
    { code: 'SCHEMA', file: 'model.json', line: 3, column: 22 },
  ])
})

test('a problem of a seed file is shown in that file', async () => {
  const properties = [{ name: 'Name' }, { name: 'Age', type: 'int' }]
  const files = {
    'model.json': JSON.stringify({ entities: [{ name: 'Pet', properties, seedData: 'pets.csv' }] }),
    'pets.csv': '\uFEFFname;age\r\nŽofka;old\r\n',
  }
  expect(await diagnosticsOf(files)).toMatchObject([
    { code: 'NINJ004', severity: 'warning', file: 'pets.csv', line: 2, column: 7 },
  ])
})
