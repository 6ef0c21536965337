import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App, CHECKOUT } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { COMMANDS, FILES, PAGE_LOADS, placesIn } from './faulty-app.js'

const open = useBrowser()
const own = (path) => JSON.stringify(pathToFileURL(join(CHECKOUT, path)).href)

const built = new App(FILES)
/** Has the build, and none of the sources. */
const deployed = new App({
  'server.mjs': `import express from ${own('node_modules/express/index.js')}
    import { dotwire } from ${own('dist/index.js')}
    const server = express()
      .use(await dotwire({ root: process.argv[3] }))
      .listen(0, '127.0.0.1', () => console.log('listening on http://127.0.0.1:' + server.address().port))`,
})

const publicScriptsOf = ({ root }) =>
  Object.fromEntries(
    readdirSync(join(root, '.dotwire/browser')).map((name) => [
      name,
      readFileSync(join(root, '.dotwire/browser', name), 'utf8'),
    ]),
  )

beforeAll(async () => {
  await built.build()
  cpSync(join(built.root, '.dotwire'), join(deployed.root, '.dotwire'), { recursive: true })
})
afterAll(() => Promise.all([built.remove(), deployed.remove()]))

const stacksOf = (error) => (error ? `${error.stack}\n${stacksOf(error.cause)}` : '')

async function loggedFor(id) {
  const find = () =>
    deployed.output
      .split('\n')
      .slice(0, -1)
      .find((line) => line.includes(id) && line.includes('"err"'))
  await expect.poll(find).toBeDefined()
  return stacksOf(JSON.parse(find()).err)
}

describe.each([
  ['`dotwire start`', deployed.cli],
  ['express', join(deployed.root, 'server.mjs')],
])('a moved build under %s', (_, cli) => {
  beforeAll(() => Object.assign(deployed, { cli }).serve())

  async function expectLogOnly(id, body, places) {
    const stack = await loggedFor(id)
    expect(placesIn(stack)).toEqual(places)
    expect(stack).toContain(`${deployed.root}/${places[0]}`)
    expect(body).toContain('The server could not complete the request.')
    expect(body).not.toMatch(/\.ts\b|\.dot(html|master|control)|\.mjs|dotwire-test-/)
  }

  test.each(PAGE_LOADS)('logs the place of %s, and tells no user', async (_, path, places) => {
    const response = await fetch(deployed.url + path)
    await expectLogOnly(response.headers.get('x-request-id'), await response.text(), places)
  })

  test('logs the place of each failed command, and tells no user', async () => {
    const page = await open(`${deployed.url}/commands`)
    for (const [, button, places] of COMMANDS) {
      const answered = page.waitForResponse((response) => response.status() === 500)
      await page.getByRole('button', { name: button }).dispatchEvent('click')
      const response = await answered
      await expectLogOnly(response.headers()['x-request-id'], await response.text(), places)
    }
    await page.expectFailedRequests(COMMANDS.length)
  })
})

test('public scripts have no map and name no source', () => {
  const scripts = publicScriptsOf(built)
  expect(Object.values(scripts).join()).toContain('toExponential')
  for (const [name, text] of Object.entries(scripts)) {
    expect(name).toMatch(/\.js$/)
    expect(text).not.toMatch(/sourceMappingURL|\.dothtml|\.ts\b|\uFFFD\d*\uFFFD|dotwire-test-/)
  }
})

test('moving bindings to other lines changes no public script, and so outdates no open page', async () => {
  const before = publicScriptsOf(built)
  const views = Object.entries(FILES).filter(([path]) => path.endsWith('.dothtml'))
  built.write(Object.fromEntries(views.map(([path, text]) => [path, text.replace(' ', '   ')])))
  rmSync(join(built.root, '.dotwire/browser'), { recursive: true })
  expect(publicScriptsOf(await built.build())).toEqual(before)
})
