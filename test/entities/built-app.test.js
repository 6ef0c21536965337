import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { App, dotwire } from '../support/app.js'

/** Prints the address of each module that is imported, and at the end those that were required. */
const TRACER = {
  'trace/start.mjs': `import { createRequire, register } from 'node:module'
    register('./hooks.mjs', import.meta.url)
    process.on('exit', () => console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n')))`,
  'trace/hooks.mjs': `import { writeSync } from 'node:fs'
    export const load = (url, context, next) => (writeSync(1, url + '\\n'), next(url, context))`,
}

async function built(files) {
  const app = new App({ ...files, ...TRACER })
  onTestFinished(() => app.remove())
  return app.build()
}

async function modulesLoadedBy(app, use) {
  await app.serve('start', {
    NODE_OPTIONS: `--import=${pathToFileURL(join(app.root, 'trace/start.mjs')).href}`,
  })
  await use?.()
  await app.stop('SIGTERM')
  await app.ended
  expect(app.output).toMatch(/^\/.*\/express\/lib\//m)
  return app.output
}

test('an app without entities loads none of their code', async () => {
  const app = await built({
    'page.ts': 'export class Page {}',
    'views/index.dothtml': '@viewModel Page\n<p></p>',
  })
  const loaded = await modulesLoadedBy(app)
  expect(loaded).toContain('/dist/server/application.js')
  expect(loaded).not.toMatch(/\/dist\/entities\/|kysely|sqlite/)
})

test('a build holds its model and seeds, without their places or their readers', async () => {
  const app = await built({
    'model.json': '{ "entities": [{ "name": "Wine", "properties": [{ "name": "Origin" }] }] }',
    'wines.csv': 'origin\nMosel\n',
    'dotwire.config.ts': `import { defineEntities } from 'dotwire/entities'
      export default {
        entities: defineEntities((model) => {
          model.entity('Wine', { access: 'public', seed: 'wines.csv' })
        }),
      }`,
  })
  const folder = join(app.root, '.dotwire/server')
  const code = readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')
  expect(code).not.toContain('model.json')
  for (const file of ['model.json', 'wines.csv']) rmSync(join(app.root, file))

  const loaded = await modulesLoadedBy(app, async () => {
    const { items } = await (await fetch(`${app.url}/api/wines`)).json()
    expect(items).toMatchObject([{ origin: 'Mosel' }])
  })
  expect(loaded).toContain('/dist/entities/extension.js')
  expect(loaded.match(/\/(ajv|csv-parse|typescript|esbuild)\//g)).toBeNull()
})

test('a folder with neither views nor entities is no app', async () => {
  const app = new App({ 'script.ts': 'export {}' })
  onTestFinished(() => app.remove())
  const { status, stderr } = await dotwire(['check', app.root])
  expect([status, stderr]).toEqual([1, expect.stringContaining('no model file and no entities')])
})
