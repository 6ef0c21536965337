import { describe, expect, onTestFinished, test } from 'vitest'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { logOf } from './helpers.js'

const FILES = {
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({ trustProxy: 'loopback', postBacksOverSocket: true })`,
  'account.ts': `import { AllowStaticCommand, ViewModelBase } from 'dotwire'
    export class Account extends ViewModelBase {
      dispose() { if (this.context.query['leak']) throw new Error('Cannot close') }
      password = 'PRIVATE-state'
      pins = new Map<string, number>()
      override init() {
        if (this.context.query['crash']) throw new Error('No page today')
      }
      save() { this.context.log.info({ rows: 3 }, 'Saved 100%') }
      fail() {
        const cause = Object.assign(new Error('Duplicate key'), { code: '23505', parameters: [this.password] })
        throw Object.assign(new Error('Saving failed\\n{"level":"forged"}', { cause }), { account: this })
      }
      failOddly() { throw { password: this.password } }
      @AllowStaticCommand() static check(password: string) { return password.length }
    }`,
  'views/account.dothtml': `@viewModel Account
    @route accounts/{token}
    <dot:Button Text="Save" Click="{command: save()}" />
    <dot:Button Text="Fail" Click="{command: fail()}" />
    <dot:Button Text="Oddly" Click="{command: failOddly()}" />
    <dot:Button Text="Check" Click="{staticCommand: Account.check(password)}" />`,
}

const ROUTE = '/accounts/{token}'
const app = useApp(FILES)
const open = (server = app, headers = {}) =>
  Session.open(`${server.url}/accounts/PRIVATE-path?key=PRIVATE-query`, headers)

async function lineWith(fields, server = app) {
  await expect.poll(() => logOf(server)).toContainEqual(expect.objectContaining(fields))
  return logOf(server).findLast((line) =>
    Object.entries(fields).every(([name, value]) => line[name] === value),
  )
}

test('a page load is one line, with the id that its response has', async () => {
  const requestId = (await open()).response.headers.get('x-request-id')
  expect(await lineWith({ requestId })).toEqual({
    level: 'info',
    time: expect.stringMatching(/^\d{4}-.*Z$/),
    pid: expect.any(Number),
    hostname: expect.any(String),
    requestId: expect.stringMatching(/^[\w-]{36}$/),
    type: 'Navigate',
    status: 200,
    milliseconds: expect.any(Number),
    msg: `GET ${ROUTE}`,
  })
})

test('a failure to dispose has the id of its request', async () => {
  const response = await fetch(`${app.url}/accounts/1?leak=1`)
  const line = await lineWith({ msg: 'Disposing Account failed: Error: Cannot close' })
  expect(line.requestId).toBe(response.headers.get('x-request-id'))
})

test('a command is named, and the app’s own lines share its id', async () => {
  await (await open()).command('save()')
  const { requestId } = await lineWith({ msg: 'Saved 100%', rows: 3 })
  await lineWith({ requestId, type: 'Command', command: 'save()', msg: `POST ${ROUTE}` })
})

test('an exception is logged with its stack and cause, in one line', async () => {
  await (await open()).command('fail()')
  const { requestId } = await lineWith({ command: 'fail()', status: 500 })
  expect((await lineWith({ requestId, level: 'error' })).err).toEqual({
    type: 'Error',
    message: 'Saving failed\n{"level":"forged"}',
    stack: expect.stringMatching(/account\.ts:\d+/),
    cause: { type: 'Error', message: 'Duplicate key', code: '23505', stack: expect.any(String) },
  })
})

test('an error page gives the id under which its cause is logged', async () => {
  const html = await (await fetch(`${app.url}/accounts/a?crash=1`)).text()
  const [requestId] = /(?<=Reference: <code>)[^<]+/.exec(html)
  await lineWith({ requestId, msg: `GET ${ROUTE} failed: Error: No page today` })
})

test('no line holds state, arguments, cookies, tokens or the address', async () => {
  const server = app.twin()
  onTestFinished(() => server.stop())
  await server.serve('start', { LOG_LEVEL: 'trace', DOTWIRE_SECRET: 'PRIVATE-secret' })
  const page = await open(server, { authorization: 'Bearer PRIVATE-header' })
  await page.command('save()', { patch: { password: 'PRIVATE-typed' } })
  await page.command('fail()')
  await page.command('failOddly()')
  await page.call('Account.check(password)', ['PRIVATE-argument'])
  const refused = await page.command('save()', { patch: { 'PRIVATE-key': 1 } })
  expect(refused.message).toContain('PRIVATE-key')

  await lineWith({ level: 'warn', refusal: 'malformed', status: 400 }, server)
  await lineWith({ type: 'StaticCommand', command: 'check' }, server)
  for (const secret of ['PRIVATE', page.token.slice(0, 12), page.headers.cookie.split('=')[1]])
    expect(server.output).not.toContain(secret)
})

describe('a proxy’s request id', () => {
  const idFor = async (headers) => (await open(app, headers)).response.headers.get('x-request-id')
  const forwarded = { 'x-forwarded-for': '203.0.113.7' }

  test('is kept', async () => {
    expect(await idFor({ ...forwarded, 'x-request-id': 'edge-17' })).toBe('edge-17')
    await lineWith({ requestId: 'edge-17' })
  })

  test.each([
    ['no proxy has passed the request on', { 'x-request-id': 'made-up' }],
    ['it is no id', { ...forwarded, 'x-request-id': '<b>"' }],
  ])('is replaced if %s', async (_, headers) => {
    expect(await idFor(headers)).toMatch(/^[\da-f-]{36}$/)
  })

  test('does not pass from a socket to its commands', async () => {
    const headers = { ...forwarded, 'x-request-id': 'handshake' }
    const socket = await Socket.open(await open(), { headers })
    await socket.command('save()')
    await socket.close()
    expect((await lineWith({ socket: true })).requestId).toMatch(/^[\da-f-]{36}$/)
  })
})

describe('LOG_LEVEL', () => {
  test('leaves out what is below it, and the last lines are written before the end', async () => {
    const server = app.twin()
    await server.serve('start', { LOG_LEVEL: 'WARN' })
    const page = await open(server)
    await page.command('save()')
    await page.command('fail()')
    await server.stop('SIGTERM')
    await server.ended
    expect(logOf(server).map(({ level }) => level)).toEqual(['error'])
  })

  test('that is unknown stops the start', async () => {
    await expect(app.twin().serve('start', { LOG_LEVEL: 'loud' })).rejects.toThrow(
      'LOG_LEVEL must be one of trace, debug, info, warn, error, fatal, silent, not "loud".',
    )
  })
})

describe('under dev', () => {
  const dev = useApp(FILES, 'dev')

  test('lines are text, and requests have none', async () => {
    const page = await open(dev)
    await page.command('save()')
    await page.command('fail()')
    await expect.poll(() => dev.output).toMatch(/Caused by\nError: Duplicate key\n\s+at /)
    expect(dev.output).toContain(`[dotwire] POST ${ROUTE} failed: Error: Saving failed`)
    await expect.poll(() => dev.output).toContain('[dotwire] Saved 100% rows=3\n')
    expect(dev.output).not.toContain('status=')
  })
})
