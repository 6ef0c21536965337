import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { SpanKind, SpanStatusCode } from '@opentelemetry/api'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { summaryOfSql } from '../../dist/server/tracing/sql-summary.js'
import { App, CHECKOUT } from '../support/app.js'
import { filesIn } from '../support/manual.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'
import { club, COMMAND_PHASES, install, installDotwire, PAGE_PHASES, postJson } from './club.js'

const TRACE_ID = '0af7651916cd43dd8448eb211c80319c'
const CALLER_ID = 'b7ad6b7169203331'
const traceparent = `00-${TRACE_ID}-${CALLER_ID}-01`

const SDK = `import { trace } from '@opentelemetry/api'
  import { NodeTracerProvider, SimpleSpanProcessor, type SpanExporter } from '@opentelemetry/sdk-trace-node'
  import { OpenTelemetryTracer } from 'dotwire'
  const ms = ([seconds, nanoseconds]: [number, number]) => seconds * 1e3 + nanoseconds / 1e6
  const exporter: SpanExporter = {
    export(spans, done) {
      for (const span of spans) {
        const { name, kind, attributes, status, events } = span
        const { spanId: id, traceId } = span.spanContext()
        const parentId = span.parentSpanContext?.spanId
        const [start, end] = [ms(span.startTime), ms(span.endTime)]
        console.log('SPAN ' + JSON.stringify({ name, kind, attributes, status, events, id, traceId, parentId, start, end }))
      }
      done({ code: 0 })
    },
    shutdown: async () => {},
  }
  new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }).register()`

describe('with the SDK', () => {
  const app = new App(
    {
      ...club({
        setup: SDK,
        tracers: ['addSingleton OpenTelemetryTracer'],
        options: `basePath: '/club', postBacksOverSocket: true,
          middleware: [(request, response, next) => {
            if (request.query['broken']) return next(new RangeError('The middleware broke.'))
            if (!request.query['instrumented']) return next()
            trace.getTracer('host').startActiveSpan('host', (span) => (response.on('close', () => span.end()), next()))
          }],`,
      }),
      'app/own.ts': `import { trace } from '@opentelemetry/api'
        import { Repository } from 'dotwire/entities'
        import { Player } from './player.js'
        export class Own {
          constructor(private players: Repository<Player>) {}
          load() {
            return trace.getTracer('app').startActiveSpan('own', async (span) => { await this.players.count(); span.end() })
          }
        }`,
      'views/own.dothtml': '@viewModel Own\n<p></p>',
    },
    { admin: true },
  )
  let base
  beforeAll(async () => {
    install(app, '@opentelemetry')
    await (await app.build()).serve()
    base = new URL('/club', app.url).href
  }, 300_000)
  afterAll(() => app.remove())

  const spans = () => [...app.output.matchAll(/^SPAN (.*)\n/gm)].map(([, json]) => JSON.parse(json))
  const childrenOf = ({ id }) =>
    spans()
      .filter(({ parentId }) => parentId === id)
      .sort((a, b) => a.start - b.start)
  const names = (list) => list.map(({ name }) => name)
  const phasesOf = (span) => childrenOf(span).filter(({ name }) => COMMAND_PHASES.includes(name))

  async function spanWhere(isWanted) {
    await expect.poll(() => spans().some(isWanted)).toBe(true)
    return spans().find(isWanted)
  }
  const spanOf = ({ headers }) =>
    spanWhere(({ attributes }) => attributes['dotwire.request.id'] === headers.get('x-request-id'))
  const spanOfCommand = (name) =>
    spanWhere(({ attributes }) => attributes['dotwire.command'] === name)

  test('a page load is a span, with a child for each phase and query', async () => {
    const span = await spanOf(await fetch(`${base}/?token=hush`))
    expect(span).toMatchObject({
      name: 'GET /club/',
      kind: SpanKind.SERVER,
      status: { code: SpanStatusCode.UNSET },
    })
    expect(span.parentId).toBeUndefined()
    expect(span.attributes).toMatchObject({
      'http.request.method': 'GET',
      'http.route': '/club/',
      'http.response.status_code': 200,
      'url.path': '/club/',
      'url.scheme': 'http',
    })
    expect(JSON.stringify(span)).not.toContain('hush')
    expect(names(childrenOf(span))).toEqual(PAGE_PHASES.toSpliced(5, 0, 'SELECT players'))
    for (const { start, end, traceId } of childrenOf(span))
      expect([start >= span.start, end <= span.end, traceId]).toEqual([true, true, span.traceId])
  })

  test("a command has its name, the app's events, nested calls, and SQL without values", async () => {
    await (await Session.open(base)).command('add()', { patch: { name: 'Grace' } })
    const span = await spanOfCommand('add()')
    expect(names(phasesOf(span))).toEqual(COMMAND_PHASES)
    expect(names(span.events)).toContain('Enrolled')
    const child = (name) => childrenOf(span).find((it) => it.name === name)
    expect(names(childrenOf(child('Desk.enrol')))).toEqual(['Desk.greet'])
    expect(child('INSERT players')).toMatchObject({
      kind: SpanKind.CLIENT,
      attributes: {
        'db.system.name': 'sqlite',
        'db.query.text': expect.stringMatching(/^insert into "players".*\?/),
      },
    })
    expect(JSON.stringify(spans())).not.toContain('Grace')
  })

  test('an exception fails the request and its query', async () => {
    await (await Session.open(base)).command('fail()')
    const span = await spanOfCommand('fail()')
    expect(span.status.code).toBe(SpanStatusCode.ERROR)
    expect(span.attributes).toMatchObject({
      'http.response.status_code': 500,
      'error.type': 'Error',
    })
    expect(span.events.at(-1)).toMatchObject({
      name: 'exception',
      attributes: { 'exception.message': expect.stringContaining('nowhere') },
    })
    expect(phasesOf(span).at(-1).name).toBe('command')
    const query = childrenOf(span).find(({ name }) => name === 'SELECT nowhere')
    expect(query.status).toEqual({ code: SpanStatusCode.ERROR })
  })

  test("so does a middleware's error, and a client's mistake does not", async () => {
    const broken = await spanOf(await fetch(`${base}/?broken=1`))
    expect(broken.attributes['error.type']).toBe('RangeError')
    const refused = await spanOf(await postJson(`${base}/api/players`, { name: '' }))
    expect(refused).toMatchObject({
      name: 'POST /club/api/players',
      status: { code: SpanStatusCode.UNSET },
    })
    expect(refused.attributes['http.response.status_code']).toBe(400)
  })

  test.each([
    ['/counts/2', 'GET /club/counts/{times:int}'],
    ['/api/players/404', 'GET /club/api/players/{id}'],
    ['/admin/sign-in', 'GET /club/admin/sign-in'],
  ])('%s is named by its route', async (path, name) => {
    expect((await spanOf(await fetch(base + path))).name).toBe(name)
  })

  test('joins an incoming trace, and ignores a malformed header', async () => {
    const joined = await spanOf(await fetch(base, { headers: { traceparent } }))
    expect(joined).toMatchObject({ traceId: TRACE_ID, parentId: CALLER_ID, kind: SpanKind.SERVER })
    const alone = await spanOf(await fetch(base, { headers: { traceparent: '00-nonsense' } }))
    expect(alone.parentId).toBeUndefined()
  })

  test('nests in a span that is already active', async () => {
    const span = await spanOf(await fetch(`${base}/?instrumented=1`, { headers: { traceparent } }))
    const host = await spanWhere(({ name }) => name === 'host')
    expect(span).toMatchObject({ parentId: host.id, kind: SpanKind.INTERNAL })
  })

  test("the app's own spans nest in their request, and hold their queries", async () => {
    const responses = await Promise.all([1, 2, 3].map(() => fetch(`${base}/own`)))
    for (const response of responses) {
      const own = childrenOf(await spanOf(response)).filter(({ name }) => name === 'own')
      expect(own.map((span) => names(childrenOf(span)))).toEqual([['SELECT players']])
    }
  })

  test("a postback over a socket does not join its handshake's trace", async () => {
    const socket = await Socket.open(await Session.open(base), { headers: { traceparent } })
    onTestFinished(() => socket.close())
    await socket.call('total = census', ['Ada'])
    const span = await spanOfCommand('count')
    expect(span.attributes).toMatchObject({
      'dotwire.request.type': 'StaticCommand',
      'dotwire.request.socket': true,
    })
    expect(span.parentId).toBeUndefined()
  })
})

test("the manual's example prints spans", async () => {
  const app = new App({
    ...filesIn('docs/tracing.md'),
    'views/index.dothtml': '@viewModel object\n<p></p>',
  })
  onTestFinished(() => app.remove())
  install(app, '@opentelemetry')
  await app.build()
  await app.serve('start', {
    NODE_OPTIONS: `--import=${pathToFileURL(join(app.root, 'telemetry.mjs')).href}`,
  })
  await fetch(app.url)
  await expect.poll(() => app.output).toContain("name: 'GET /'")
})

test('without @opentelemetry/api an app builds, type-checks and runs, and the log says what to install', async () => {
  const app = new App({
    'views/index.dothtml': '@viewModel object\n<h1>Hello</h1>',
    'dotwire.config.ts': `import { defineApp, IRequestTracer, OpenTelemetryTracer } from 'dotwire'
      export default defineApp({ services: (services) => void services.addScoped(IRequestTracer, OpenTelemetryTracer) })`,
  })
  onTestFinished(() => app.remove())
  installDotwire(app)

  const run = (...args) => execFileSync(process.execPath, args, { cwd: app.root, encoding: 'utf8' })
  run(app.cli, 'build')
  const tsc = join(CHECKOUT, 'node_modules/typescript/bin/tsc')
  const files = run(tsc, 'dotwire.config.ts', '--noEmit', '--skipLibCheck', '--listFiles')
  const declarations = files.split('\n').filter((file) => file.includes('/dotwire/dist/'))
  expect(declarations.join()).toContain('open-telemetry.d.ts')
  expect(
    declarations.filter((file) => /['"]@opentelemetry/.test(readFileSync(file, 'utf8'))),
  ).toEqual([])

  await app.serve()
  expect(await (await fetch(app.url)).text()).toContain('Hello')
  await expect.poll(() => app.output).toContain('Run `npm install @opentelemetry/api`.')
}, 180_000)

test.each([
  ['select (select count(*) from "lines") as "n" from "orders" as "t"', 'SELECT orders'],
  ['insert into `order lines` (`from`) values (?)', 'INSERT order lines'],
  ['UPDATE [Orders] SET a = @1', 'UPDATE Orders'],
  [`select 'from x', "from" from (select 1) as t`, 'SELECT'],
  ['commit', 'COMMIT'],
  ['', undefined],
])('the span of %j is named %s', (sql, name) => {
  expect(summaryOfSql(sql)).toBe(name)
})
