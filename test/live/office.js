import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll } from 'vitest'
import { HEARTBEAT_MS } from '../../dist/common/live-protocol.js'
import { App, CHECKOUT } from '../support/app.js'
import { Session } from '../support/session.js'

const own = (path) => JSON.stringify(pathToFileURL(join(CHECKOUT, path)).href)

/** An express app of the user's, with sessions, that mounts Dotwire under `/office`. */
const HOST = `
  import { once } from 'node:events'
  import cookieSession from ${own('node_modules/cookie-session/index.js')}
  import express from ${own('node_modules/express/index.js')}
  import expressSession from ${own('node_modules/express-session/index.js')}
  import { Channel, dotwire } from ${own('dist/index.js')}

  const store = new expressSession.MemoryStore()
  const sessions = process.env.SESSIONS === 'signed'
    ? cookieSession({ secret: 'test' })
    : expressSession({ secret: 'test', store, resave: false, saveUninitialized: false, rolling: true, cookie: { maxAge: 3_600_000 } })
  const demoted = new Set()
  const news = new Channel('news')
  const stored = (name) => Object.entries(store.sessions).find(([, json]) => JSON.parse(json).name === name)
  // Heartbeats come only when a test asks for them.
  const heartbeats = new Map()
  const { setInterval, clearInterval } = globalThis
  globalThis.setInterval = (run, milliseconds) => {
    if (milliseconds !== ${HEARTBEAT_MS}) return setInterval(run, milliseconds)
    const timer = setInterval(() => {}, milliseconds)
    heartbeats.set(timer, run)
    return timer
  }
  globalThis.clearInterval = (timer) => (heartbeats.delete(timer), clearInterval(timer))

  const actions = {
    beat: () => heartbeats.forEach((run) => run()),
    heartbeats: () => heartbeats.size,
    publish: ({ key, text }) => news.for(key).publish(text),
    demote: ({ name }) => void demoted.add(name),
    revoke: ({ name }) => store.destroy(stored(name)[0]),
    expiry: ({ name }) => JSON.parse(stored(name)[1]).cookie.expires,
    runs: ({ key }) => globalThis.runs.filter((run) => run === key).length,
    traces: ({ key }) => globalThis.traces.filter((trace) => trace[0] === key).map((trace) => trace.slice(1)),
    release: () => globalThis.release(),
    // Moves the clock, for the sessions and for Dotwire alike.
    wait({ seconds }) {
      const { now } = Date
      Date.now = () => now() + seconds * 1000
    },
  }

  const server = express()
    .get('/favicon.ico', (_, response) => response.sendStatus(204))
    .get('/do/:action', ({ params, query }, response) => response.json(actions[params.action](query) ?? null))
    .use(express.json(), sessions, (request, response, next) => {
      const { name, until } = request.session
      if (name && Date.now() < until) request.user = { name, roles: demoted.has(name) ? [] : ['manager'] }
      if (request.query.closed && !request.user) response.redirect('/gate')
      else next()
    })
    .get('/gate', (_, response) => response.send('<h1>Gate</h1>'))
    .get('/enter', ({ session, query }, response) => {
      Object.assign(session, { name: query.name, until: Date.now() + (query.seconds ?? 3600) * 1000 })
      response.redirect(query.to ?? '/gate')
    })
    .get('/leave', (request, response) => {
      if (request.session.destroy) request.session.destroy()
      else request.session = null
      response.send('<h1>Bye</h1>')
    })
    .use('/office', await dotwire({ root: process.argv[3] }))
    .listen(process.argv[5], '127.0.0.1')
  await once(server, 'listening')
  console.log('listening on http://127.0.0.1:' + server.address().port)`

const DESK = `
  <p id="user">{{value: user}}</p>
  <p id="count">{{value: count}}</p>
  <p id="online">{{value: _page.IsOnline}}</p>
  <dot:TextBox id="note" Text={value: note} />
  <dot:ValidationSummary id="errors" />
  <dot:Button id="save" Text="Save" Click={command: save()} />`

const LISTENER = `
  <dot:Subscription Channel={resource: news.for(key)} Received={staticCommand: (text) => heard.push(text)} />
  <p id="heard">{{value: heard.join(" ")}}</p>`

const files = (config) => ({
  'server.mjs': HOST,
  'dotwire.config.ts': `
    import { defineApp, IRequestTracer } from 'dotwire'
    import { Tracer } from './app/desk.js'
    export default defineApp({
      postBacksOverSocket: true,
      signInUrl: '~/sign-in',
      filters: [{ onCommandExecuting: (context) => context.trace('Filter') }],
      services: (services) => void services.addScoped(IRequestTracer, Tracer),
      ${config}
    })`,
  'app/desk.ts': `
    import { NotContains } from 'class-validator'
    import { AllowStaticCommand, Authorize, Channel, FromQuery, ViewModelBase, type RequestContext } from 'dotwire'

    export const news = new Channel<string>('news')
    const host = Object.assign(globalThis, { runs: [] as string[], traces: [] as string[][], release() {} })

    export class Tracer {
      private events: string[] = []
      traceEvent(name: string) { this.events.push(name) }
      endRequest({ request }: RequestContext, error?: unknown) {
        if (request.method === 'POST') host.traces.push([String(request.query.key), ...this.events, error ? 'failed' : 'ended'])
      }
    }

    export class Desk extends ViewModelBase {
      @FromQuery() key = ''
      @FromQuery() returnUrl = '~/'
      @NotContains('bad', { message: 'Not that.' }) note = ''
      user = ''
      cookies = ''
      count = 0
      heard: string[] = []

      override load() {
        this.user = this.context.user?.name ?? 'nobody'
        this.cookies = this.context.request.headers.cookie?.match(/theme=\\w+/)?.[0] ?? ''
      }
      save() { host.runs.push(this.key); this.count++ }
      async saveSlowly() { this.save(); await new Promise<void>((resolve) => (host.release = resolve)) }
      fail() { throw new Error('The disk is full.') }
      @Authorize({ roles: ['manager'] }) approve() { this.save() }
      setTheme() { this.context.response.cookie('theme', 'dark', { httpOnly: true }) }
      go() { this.context.redirectToUrl('~/sign-in?from=desk') }
      download() { this.count++; this.context.returnFile(this.note, 'note.txt', 'text/plain') }
      signIn() {
        Object.assign(this.request.session, { name: this.note, until: Date.now() + 3_600_000 })
        this.context.redirectToLocalUrl(this.returnUrl)
      }
      signOut() {
        if (this.request.session.destroy) this.request.session.destroy()
        else this.request.session = null
      }
      @AllowStaticCommand() static double(count: number) { return count * 2 }
      private get request(): any { return this.context.request }
    }

    @Authorize()
    export class PrivateDesk extends Desk {}`,
  'views/index.dothtml': `@viewModel Desk ${DESK}
    <p id="cookies">{{value: cookies}}</p>
    <dot:Button id="double" Text="Double" Click={staticCommand: count = Desk.double(count)} />
    <dot:Button id="slowly" Text="Slowly" Click={command: saveSlowly()} />
    <dot:Button id="fail" Text="Fail" Click={command: fail()} />
    <dot:Button id="approve" Text="Approve" Click={command: approve()} />
    <dot:Button id="theme" Text="Theme" Click={command: setTheme()} />
    <dot:Button id="go" Text="Go" Click={command: go()} />
    <dot:Button id="download" Text="Download" Click={command: download()} />`,
  'views/sign-in.dothtml': `@viewModel Desk ${DESK}
    <dot:Button id="sign-in" Text="Sign in" Click={command: signIn()} />`,
  'views/public.dothtml': `@viewModel Desk ${DESK} ${LISTENER}`,
  'views/private.dothtml': `@viewModel PrivateDesk ${DESK} ${LISTENER}
    <dot:Button id="sign-out" Text="Sign out" Click={command: signOut()} />`,
  'views/managers.dothtml': `@viewModel Desk
    <dot:Subscription Channel={resource: news.for(key + "-all")} Received={staticCommand: (text) => note = text} />
    <dot:RoleView Roles="manager">${LISTENER}</dot:RoleView>`,
  'views/spa/shell.dotmaster': `@viewModel Desk
    <html><body>
      <dot:RouteLink id="to-text" RouteName="spa/text" Text="Text" />
      <dot:RouteLink id="to-desk" RouteName="spa/desk" Query-key="spa-second" Text="Desk" />
      <dot:SpaContentPlaceHolder ID="Main" />
    </body></html>`,
  'views/spa/desk.dothtml': `@viewModel Desk
    @masterPage views/spa/shell.dotmaster
    <dot:Content ContentPlaceHolderID="Main">${DESK}</dot:Content>`,
  'views/spa/text.dothtml': `@viewModel Desk
    @masterPage views/spa/shell.dotmaster
    <dot:Content ContentPlaceHolderID="Main"><h1>Text</h1></dot:Content>`,
})

/** `sessions` is `stored` for express-session, or `signed` for cookie-session. */
export function useOffice({ sessions = 'stored', config = '' } = {}) {
  const app = new App(files(config))
  app.cli = join(app.root, 'server.mjs')
  const start = () => app.serve('start', { SESSIONS: sessions })
  beforeAll(async () => {
    await app.build()
    await start()
  })
  afterAll(() => app.remove())

  return Object.assign(app, {
    start,
    /** One of the host's `actions`. */
    do: async (action, query) =>
      (await fetch(`${app.url}/do/${action}?${new URLSearchParams(query)}`)).json(),
    /** The address that signs in, and leads on to a page. */
    entrance: (name, path, more) =>
      `${app.url}/enter?${new URLSearchParams({ name, to: `/office${path}`, ...more })}`,
    /** A page without a browser. */
    async visit(name, path) {
      const cookiesOf = ({ headers }) => headers.getSetCookie().map((text) => text.split(';')[0])
      const url = name ? app.entrance(name, path) : `${app.url}/gate`
      const cookies = cookiesOf(await fetch(url, { redirect: 'manual' }))
      const session = await Session.open(`${app.url}/office${path}`, { cookie: cookies.join('; ') })
      session.headers.cookie = [...new Set([...cookies, ...cookiesOf(session.response)])].join('; ')
      return session
    },
  })
}
