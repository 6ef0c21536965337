import { once } from 'node:events'
import { readdirSync } from 'node:fs'
import { get as httpGet } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import express from 'express'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { SOCKET_PATH } from '../../dist/common/dev-protocol.js'
import { dotwire } from '../../dist/index.js'
import { button, view } from '../server/helpers.js'
import { App } from '../support/app.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'

/** In each file of the app that is not for visitors, and in each of its errors. */
const PRIVATE = 'for-the-server-alone'

const app = new App({
  '.env': PRIVATE,
  'data/notes.txt': PRIVATE,
  'public-drafts/notes.txt': PRIVATE,
  'public/.env.local': PRIVATE,
  'public/hello.txt': 'hello',
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { Report } from './app/page.js'
    export default defineApp({
      postBacksOverSocket: true,
      middleware: [(request, _response, next) => next(request.path === '/middleware' ? new Error('${PRIVATE}') : undefined)],
      routes(routes) { routes.addPresenter('Report', 'report', Report) },
    })`,
  'app/page.ts': `
    import { RequestContext } from 'dotwire'
    export class Report { processRequest() { throw new Error('${PRIVATE}') } }
    export class Page {
      constructor(private context: RequestContext) { this.failIn('constructor') }
      get text() { return this.failIn('getter') }
      load() { this.failIn('load') }
      fail() { throw new Error('${PRIVATE}') }
      private failIn(step: string) {
        if (this.context.query['fail'] === step) throw new Error('${PRIVATE}')
        return ''
      }
    }`,
  'views/index.dothtml': view(
    'Page',
    `<%-- ${PRIVATE} --%><p>{{resource: text}}</p>`,
    button('fail()'),
  ),
})
beforeAll(() => app.build())
afterAll(() => app.remove())

/** Unlike `fetch`, this sends the path as it is written. */
async function get(url, path) {
  const [response] = await once(httpGet(url, { path }), 'response')
  return { status: response.statusCode, body: await text(response) }
}

const FAILING = ['/?fail=constructor', '/?fail=load', '/?fail=getter', '/report', '/middleware']

/** The bodies of the answers to each kind of failure. */
async function failuresAt(url) {
  const page = await Session.open(url)
  const answers = await Promise.all(FAILING.map((path) => get(url, path)))
  const socket = await Socket.open(page)
  answers.push(await page.command('fail()'), await socket.command('fail()'))
  await socket.close()
  expect(answers.map(({ status }) => status)).toEqual(answers.map(() => 500))
  return answers.map((answer) => JSON.stringify(answer))
}

async function expectNoDebugging(url) {
  for (const failure of await failuresAt(url)) {
    expect(failure).not.toMatch(new RegExp(`${PRIVATE}|\\.m?[jt]s\\b|${app.root}`))
  }
  expect((await get(url, `${SOCKET_PATH}.js`)).status).toBe(404)
  const { html, script } = await Session.open(url)
  expect(html + script).not.toMatch(new RegExp(`${PRIVATE}|sourceMappingURL|${app.root}`))
}

async function expectOnlyPublicFiles(url) {
  expect(await get(url, '/hello.txt')).toEqual({ status: 200, body: 'hello' })
  const serverBuild = readdirSync(join(app.root, '.dotwire'), { recursive: true, encoding: 'utf8' })
    .filter((file) => /server.*\.\w+$|\.json$/.test(file))
    .flatMap((file) => [file, `.dotwire/${file}`])
  expect(serverBuild).not.toEqual([])
  const own = ['.env', '.env.local', 'data/secret', 'data/notes.txt', 'public-drafts/notes.txt']
  const files = [...own, 'app/page.ts', 'views/index.dothtml', ...serverBuild]
  const ways = ['', '../', '%2e%2e/', '..%2f', '..%5c', `${app.root}/`, 'hello.txt%00/../../']
  const served = []
  for (const start of ['/', '/_dotwire/'].flatMap((base) => ways.map((way) => base + way))) {
    const answers = await Promise.all(files.map((file) => get(url, start + file)))
    served.push(...files.filter((_, at) => answers[at].status !== 404).map((file) => start + file))
  }
  expect(served).toEqual([])
}

describe('`dotwire start`, even with NODE_ENV=development,', () => {
  beforeAll(() => app.serve('start', { NODE_ENV: 'development' }))
  test('shows no message, stack or source, wherever the app fails', () =>
    expectNoDebugging(app.url))
  test('serves no file from outside public/', () => expectOnlyPublicFiles(app.url))
})

describe('`dotwire dev`', () => {
  beforeAll(() => app.serve('dev'))
  test('shows the cause of each of those failures', async () => {
    for (const failure of await failuresAt(app.url)) {
      expect(failure).toContain(PRIVATE)
    }
    expect((await get(app.url, `${SOCKET_PATH}.js`)).status).toBe(200)
  })
  test('serves no file from outside public/', () => expectOnlyPublicFiles(app.url))
})

test('a mounted app does not debug unless it is asked to', async () => {
  vi.stubEnv('LOG_LEVEL', 'silent')
  const pages = await dotwire({ root: app.root })
  const server = express().use(pages).listen(0, '127.0.0.1')
  await once(server, 'listening')
  try {
    await expectNoDebugging(`http://127.0.0.1:${server.address().port}`)
  } finally {
    server.close()
    await pages.close()
  }
})
