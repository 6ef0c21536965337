import { describe, expect, test } from 'vitest'
import { App, useApp } from '../../support/app.js'
import { apiOf, describeApi } from '../support/api.js'
import { appWith, endpoints, entity, expectFault, expectLogged, mailsOf } from './support.js'

const STALLING = {
  entities: [
    entity('Note', { Text: 'string' }),
    entity(
      'Job',
      { Name: 'string' },
      {
        'Post Create': `for (;;) try { await db.insert('Note', { Text: 'again' }) } catch {}`,
      },
    ),
  ],
  endpoints: endpoints({
    endless: `await db.count('Note'); log('spinning'); for (;;);`,
    quick: `return (await db.insert('Note', { Text: 'quick' })).Text`,
  }),
}

describeApi(
  'endless scripts',
  appWith(STALLING, { interceptorSeconds: 1, endpointSeconds: 3 }),
  (api, { app }) => {
    test('an endpoint is stopped, and other requests and scripts are served meanwhile', async () => {
      let isOver = false
      const endless = api.get('custom/endless').finally(() => (isOver = true))
      await expectLogged(app, 'spinning')
      await api.create('notes', { text: 'meanwhile' })
      expect([await api.read('custom/quick'), isOver]).toEqual(['quick', false])
      await expectFault(app, endless, 'The endpoint endless failed: It ran for more than 3 s')
    })

    test('an interceptor is stopped, and none of its writes last', async () => {
      await expectFault(
        app,
        api.post('jobs', {}),
        'The Post Create interceptor of Job failed: It ran',
      )
      expect(await api.read('custom/quick')).toBe('quick')
      expect(await api.list('jobs')).toEqual([])
      expect(await api.list('notes', { filter: 'text=again' })).toEqual([])
    })
  },
)

const EXCESSES = {
  memory: [
    'const all = []; for (;;) all.push("x".repeat(1e5) + all.length, new Array(1e4).fill(0))',
    'memoryBytes',
  ],
  caughtMemory: [
    'const all = []; for (;;) try { all.push(new ArrayBuffer(1e6)) } catch {}',
    'memoryBytes',
  ],
  stack: ['const down = (n) => down(n + 1) + 1; down(0)', 'stack overflow'],
  nesting: ['JSON.parse("[".repeat(1e6))', 'stack overflow'],
  pattern: ['/(a+)+$/.test("a".repeat(50) + "!")', 'endpointSeconds'],
  promise: ['await new Promise(() => {})', 'a promise that nothing settles'],
  rows: ['try { await db.getList("Note") } catch {}', 'scriptLimits.rows'],
  takenRows: ['await db.getList("Note", 99)', 'scriptLimits.takenRows'],
  groups: [
    'await db.query("Note").groupBy(x => x.Id).select(g => g.Key).toList()',
    'scriptLimits.groups',
  ],
  list: ['await db.query("Note").any(x => ["a", "b", "c"].includes(x.Text))', 'listLength'],
  mails: ['for (;;) await email.sendAsync("a@example.com", "Hi", "")', 'scriptLimits.emails'],
  recipient: ['await email.sendAsync("a@example.com\\nBcc: b", "Hi", "")', 'line break'],
  response: ['return "é".repeat(600)', 'responseBytes'],
}

describe('limits', () => {
  const scripts = Object.entries(EXCESSES).map(([name, [script]]) => [name, script])
  const model = {
    entities: [
      entity(
        'Note',
        { Text: 'string' },
        {},
        { seedData: [1, 2, 3, 4].map((it) => ({ Text: `n${it}` })) },
      ),
    ],
    endpoints: endpoints({
      ...Object.fromEntries(scripts),
      taken: 'return (await db.getList("Note", 3)).length',
      fresh:
        'const seen = [globalThis.mark, [].mark]; globalThis.mark = Array.prototype.mark = 1; return seen',
      node: `return [typeof process, typeof require, typeof fetch, typeof console, typeof setTimeout,
        db.get.constructor('return typeof process')(), await import('node:fs').catch(() => 'undefined')]`,
    }),
  }
  const limits = {
    endpointSeconds: 3,
    memoryBytes: 32 * 2 ** 20,
    rows: 2,
    takenRows: 3,
    groups: 2,
    listLength: 2,
    responseBytes: 1000,
  }
  const app = useApp(appWith(model, limits))
  const api = apiOf(app)

  test('the engine starts with the first script, and serves the next too', async () => {
    await api.list('notes')
    expect(app.output).not.toContain('THREAD')
    await api.read('custom/taken')
    await api.read('custom/fresh')
    await expectLogged(app, 'GET /api/custom/fresh')
    expect(app.output.match(/THREAD/g)).toHaveLength(1)
  })

  test.each(Object.entries(EXCESSES))(
    '%s: the script fails, and the next one runs',
    async (name, [, text]) => {
      app.output = ''
      await expectFault(app, api.get(`custom/${name}`), text)
      expect(app.output).toContain(`The endpoint ${name} failed`)
      expect([await api.read('custom/taken'), mailsOf(app)]).toEqual([3, []])
    },
  )

  test('no run sees what another has left', async () => {
    await api.read('custom/fresh')
    expect(await api.read('custom/fresh')).toEqual([null, null])
  })

  test('nothing of Node is within reach', async () => {
    expect(await api.read('custom/node')).toEqual(Array(7).fill('undefined'))
  })

  test('more calls than may run at once wait for their turn', async () => {
    const calls = Array.from({ length: 30 }, () => api.read('custom/taken'))
    expect(await Promise.all(calls)).toEqual(Array(30).fill(3))
  })
})

test('a limit that cannot hold stops the start', async ({ onTestFinished }) => {
  const app = new App(appWith(STALLING, { memoryBytes: 5 }))
  onTestFinished(() => app.remove())
  await app.build()
  await expect(app.serve()).rejects.toThrow('scriptLimits.memoryBytes must be a whole number from')
})
