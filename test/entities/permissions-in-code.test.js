import { describe, expect, onTestFinished, test } from 'vitest'
import { Authorize } from '../../dist/index.js'
import { App, diagnosticsOf, useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'

const MODEL = `entities: defineEntities((model) => {
  model.entity('Order').field('id', { type: 'int' })
  model.settings({ permissions: ['ACTION_Refund', 'JOB_Close', 'HUB_Alerts', 'HUB_alarms'] })
})`

const config = (...options) => `import { Authorize, defineApp } from 'dotwire'
  import { defineEntities } from 'dotwire/entities'
  export default defineApp({ ${options.join()} })`

const app = useApp({
  'dotwire.config.ts': config(
    MODEL,
    `middleware: [(request: any, response: any, next: () => void) => {
      const held = ((globalThis as any).held ??= new Map<string, string[]>())
      const name = request.get('x-user')
      if (request.path === '/hold') return response.json(!!held.set(name, [request.query.name ?? []].flat()))
      if (name) request.user = { id: name, name, permissions: held.get(name) }
      next()
    }]`,
  ),
  'desk.ts': `import { Authorize, Channel, ViewModelBase, type Permission } from 'dotwire'
    export const alerts = new Channel<string>('alerts')
    export const news = new Channel<string>('news')
    export class Desk extends ViewModelBase {
      said = ''
      answers: boolean[] = []
      override init() {
        const { permissions, query } = this.context
        if (query['none'] !== undefined) permissions.hasAll()
        if (query['ask']) permissions.hasAny('ACTION_Refund', query['ask'] as Permission)
        this.answers = [
          permissions.hasAny('ACTION_Refund', 'TABLE_Order_READ_SYSTEM'),
          permissions.hasAll('ACTION_Refund', 'TABLE_Order_READ_SYSTEM'),
        ]
      }
      pay() {}
      publish() { alerts.for(1).publish('alert'); news.publish('news') }
      @Authorize({ permissions: ['ACTION_Refund', 'JOB_Close'] }) close() {}
    }
    @Authorize({ permissions: 'JOB_Close' }) export class Jobs {}`,
  'views/desk.dothtml': `@viewModel Desk
    <dot:PermissionView Any="ACTION_Refund, JOB_Close">
      <HasPermissionTemplate><b>any</b><dot:Button Text="Pay" Click="{command: pay()}" /></HasPermissionTemplate>
      <HasNotPermissionTemplate><b>neither</b></HasNotPermissionTemplate>
    </dot:PermissionView>
    <dot:PermissionView All="ACTION_Refund, JOB_Close"><b>all</b></dot:PermissionView>
    <b IncludeInPage="{resource: _user.hasAny('JOB_Close', 'HUB_Alerts')}">user any</b>
    <b IncludeInPage="{resource: _user.hasAll('JOB_Close', 'ACTION_Refund')}">user all</b>
    <dot:Button Text="Close" Click="{command: close()}" />
    <dot:Button Text="Publish" Click="{command: publish()}" />`,
  'views/live.dothtml': `@viewModel Desk
    <dot:Subscription Channel="{resource: news}" Received="{staticCommand: (text) => said = text}" />
    <dot:Subscription Channel="{resource: alerts.for(1)}" Received="{staticCommand: (text) => said = text}" />`,
  'views/jobs.dothtml': '@viewModel Jobs\n<p>Jobs</p>',
})

let users = 0

/** A new user's headers, or a visitor's if `names` is absent. */
async function holding(names, headers = { 'x-user': `user-${users++}` }) {
  if (!names) return {}
  await fetch(`${app.url}/hold?${names.map((name) => `name=${name}`).join('&')}`, { headers })
  return headers
}

const open = async (path, names) => Session.open(app.url + path, await holding(names))

test.each([
  [undefined, [false, false]],
  [[], [false, false]],
  [['TABLE_Order_READ_SYSTEM'], [true, false]],
  [
    ['TABLE_Order_READ_SYSTEM', 'ACTION_Refund'],
    [true, true],
  ],
])('hasAny and hasAll in code, with %j', async (names, answers) => {
  expect((await open('/desk', names)).state.answers).toEqual(answers)
})

test.each([
  [undefined, []],
  [[], ['neither']],
  [['JOB_Close'], ['any', 'user any']],
  [
    ['JOB_Close', 'ACTION_Refund'],
    ['any', 'all', 'user any', 'user all'],
  ],
])('a view shows what is for %j', async (names, shown) => {
  const { html } = await open('/desk', names)
  expect(html.match(/(?<=<b>)[^<]+/g) ?? []).toEqual(shown)
})

test('a command in a PermissionView needs the permission when it is sent', async () => {
  const session = await open('/desk', ['ACTION_Refund'])
  expect(await session.command('pay()')).toMatchObject({ status: 200 })
  await holding([], session.headers)
  expect(await session.command('pay()')).toMatchObject({ status: 403, error: 'not_shown' })
})

test.each([
  [undefined, 401, 401],
  [['ACTION_Refund'], 403, 403],
  [['JOB_Close'], 200, 403],
  [['JOB_Close', 'ACTION_Refund'], 200, 200],
])('@Authorize needs every permission: %j', async (names, ofPage, ofCommand) => {
  const session = await open('/desk', names)
  expect((await fetch(`${app.url}/jobs`, { headers: session.headers })).status).toBe(ofPage)
  expect((await session.command('close()')).status).toBe(ofCommand)
})

describe('a channel with a HUB_ permission', () => {
  test.each([[undefined], [['HUB_alarms']]])('is not granted with %j', async (names) => {
    expect((await Socket.open(await open('/live', names))).grants).toHaveLength(1)
  })

  test('is heard for as long as the user has it', async () => {
    const desk = await open('/desk')
    const socket = await Socket.open(await open('/live', ['HUB_Alerts']))
    onTestFinished(() => socket.close())
    for (const grant of socket.grants) await socket.subscribe(grant)
    await desk.command('publish()')
    expect([await socket.next('push'), await socket.next('push')]).toMatchObject([
      { body: 'alert' },
      { body: 'news' },
    ])

    await holding([], socket.session.headers)
    await desk.command('publish()')
    expect(await socket.next('push')).toMatchObject({ body: 'news' })
    expect(await socket.next('refused')).toMatchObject({ refused: 2, error: 'not_shown' })
    expect(await socket.subscribe(socket.grants[1])).toMatchObject({ error: 'not_shown' })
  })

  test('is missed at start if no view subscribes to it', async () => {
    await expect.poll(() => app.output).toContain('HUB_alarms guards nothing')
    expect(app.output).not.toContain('HUB_Alerts guards')
  })
})

describe('an unknown name', () => {
  test.each([
    ['ask=ACTION_Refnud', ['ACTION_Refund'], 'hasAny names the permission ACTION_Refnud'],
    ['ask=JOB_Open', undefined, 'hasAny names the permission JOB_Open'],
    ['none', [], 'hasAll needs the name of a permission'],
  ])('throws at run time: %s', async (query, names, message) => {
    const response = await fetch(`${app.url}/desk?${query}`, { headers: await holding(names) })
    expect(response.status).toBe(500)
    await expect.poll(() => app.output).toContain(message)
  })

  const MISSPELT = {
    'desk.ts': `import { Authorize, ViewModelBase } from 'dotwire'
      @Authorize({ permissions: ['JOB_Clos'] })
      export class Desk extends ViewModelBase {
        pay() { return this.context.permissions.hasAll('JOB_Clos') }
      }`,
    'views/desk.dothtml': `@viewModel Desk
      <p IncludeInPage="{resource: _user.hasAny('JOB_Clos')}">One</p>`,
    'views/jobs.dothtml': `@viewModel Desk
      <dot:PermissionView Any="JOB_Clos">Two</dot:PermissionView>
      <dot:PermissionView>Three</dot:PermissionView>`,
  }

  test.each([
    ['with', { 'dotwire.config.ts': config(MODEL) }],
    ['without', {}],
  ])('is refused by the check of an app %s a model', async (_, files) => {
    const found = await diagnosticsOf({ ...MISSPELT, ...files })
    const naming = expect.stringContaining('JOB_Clos')
    expect(found).toMatchObject([
      { file: 'desk.ts', line: 2, message: naming },
      { file: 'desk.ts', line: 4, message: naming },
      { file: 'views/desk.dothtml', line: 2, message: naming },
      { file: 'views/jobs.dothtml', line: 2, message: naming },
      {
        file: 'views/jobs.dothtml',
        line: 3,
        message: expect.stringContaining('takes either Any or All'),
      },
    ])
  })

  test('is not reported while the model has an error', async () => {
    const found = await diagnosticsOf({ ...MISSPELT, 'model.json': '{' })
    expect(found.map(({ file }) => file)).toEqual(['model.json'])
  })

  const CAST = `Authorize({ permissions: 'JOB_Clos' as never })`

  test.each([
    ['the config', { 'dotwire.config.ts': config(MODEL, `filters: [${CAST}]`) }],
    [
      'Till',
      {
        'till.ts': `import { Authorize } from 'dotwire'
          class Base { @${CAST} open() {} }
          export class Till extends Base {}`,
        'views/index.dothtml': `@viewModel object
          @service till = Till
          <dot:Button Text="Open" Click="{command: till.open()}" />`,
      },
    ],
  ])('keeps the app from starting if it is cast in %s', async (place, files) => {
    const broken = new App(files)
    onTestFinished(() => broken.remove())
    await broken.build()
    await expect(broken.serve()).rejects.toThrow(
      `@Authorize in ${place} names the permission JOB_Clos`,
    )
  })

  test.each([[[]], [undefined], ['']])('@Authorize refuses %j for permissions', (permissions) => {
    expect(() => Authorize({ permissions })).toThrow('was given permissions, and they name none')
  })
})
