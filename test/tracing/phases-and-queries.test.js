import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { describeEachDatabase } from '../support/databases.js'
import { Session } from '../support/session.js'
import { club, COMMAND_PHASES, PAGE_PHASES, postJson } from './club.js'

const files = club({
  tracers: ['addSingleton Faulty', 'addSingleton Storing', 'addScoped Recorder'],
  setup: `import type { Phase, RequestContext, TracedQuery } from 'dotwire'
    import { Database } from 'dotwire/entities'
    class Faulty implements IRequestTracer {
      traceEvent() {}
      endRequest() {}
      tracePhase(_: Phase, { query }: RequestContext) { if (query['faulty']) throw new Error('no phase') }
      async traceQuery(_: TracedQuery, { query }: RequestContext) { if (query['faulty']) throw new Error('no query') }
    }
    class Storing implements IRequestTracer {
      traceEvent() {}
      endRequest() {}
      async traceQuery(_: TracedQuery, { query, services }: RequestContext) {
        if (!query['stored']) return
        await services.resolve(Database).sql\`select count(*) from players\`
        console.log('Stored.')
      }
    }
    class Recorder implements IRequestTracer {
      phases: Phase[] = []
      queries: TracedQuery[] = []
      traceEvent() {}
      tracePhase(phase: Phase) { this.phases.push(phase) }
      traceQuery(query: TracedQuery) { this.queries.push({ ...query, error: query.error && 'thrown' }) }
      endRequest({ request }: RequestContext) { console.log('TRACE ' + JSON.stringify({ url: request.url, ...this })) }
    }`,
})

const built = new App(files)
beforeAll(() => built.build())
afterAll(() => built.remove())

describeEachDatabase('a tracer', (database) => {
  let app
  beforeAll(async () => {
    app = await built.twin().serve('start', { DATABASE_URL: database.url })
  })
  afterAll(() => app?.stop())

  const traces = () =>
    [...app.output.matchAll(/^TRACE (.*)\n/gm)].map(([, json]) => JSON.parse(json))
  let taken = 0
  async function next(count = 1) {
    await expect.poll(() => traces().length).toBe(taken + count)
    return traces().slice(taken, (taken += count))
  }
  async function traceOf(send) {
    const page = await Session.open(app.url)
    await next()
    await send(page)
    return (await next())[0]
  }
  const names = ({ phases }) => phases.map(({ name }) => name)
  const end = ({ startTime, milliseconds }) => startTime + milliseconds

  test.each([
    ['a page load', () => fetch(app.url), PAGE_PHASES],
    ['a command', (page) => page.command('add()'), COMMAND_PHASES],
    [
      'failed validation',
      (page) => page.command('add()', { patch: { name: '' } }),
      COMMAND_PHASES.slice(0, 6),
    ],
    ['a redirect', (page) => page.command('leave()'), COMMAND_PHASES.slice(0, 7)],
    ['a refusal', (page) => page.post('{'), ['route']],
    [
      'a static command',
      (page) => page.call('total = census', ['Ada']),
      ['route', 'validate', 'command', 'respond'],
    ],
    ['a presenter', () => fetch(`${app.url}/counts/1`), ['route', 'handle']],
    ['the API', () => postJson(`${app.url}/api/players`, { name: 'Bo' }), ['route', 'handle']],
  ])('hears the phases of %s, each from the end of the last', async (_, send, expected) => {
    const trace = await traceOf(send)
    expect(names(trace)).toEqual(expected)
    for (const [index, phase] of trace.phases.slice(1).entries())
      expect(phase.startTime).toBeCloseTo(end(trace.phases[index]), 2)
  })

  test('hears each query within its phase, without its values', async () => {
    const { phases, queries } = await traceOf((page) =>
      page.command('add()', { patch: { name: 'Grace' } }),
    )
    const phaseOf = (query) => phases.find((phase) => end(phase) >= end(query)).name
    expect(phaseOf(queries.find(({ sql }) => sql.startsWith('insert')))).toBe('command')
    expect(phaseOf(queries.at(-1))).toBe('preRender')
    expect(queries[0].provider).toBe(database.name.replace('mariadb', 'mysql'))
    expect(JSON.stringify(queries)).not.toContain('Grace')
  })

  test('hears of a query that fails', async () => {
    const { queries } = await traceOf((page) => page.command('fail()'))
    expect(queries).toMatchObject([{ sql: expect.stringContaining('nowhere'), error: 'thrown' }])
  })

  test('hears only its own queries, with more requests at once than connections', async () => {
    const counts = Array.from({ length: 24 }, (_, index) => index % 8)
    await Promise.all(counts.map((times) => fetch(`${app.url}/counts/${times}`)))
    for (const { url, queries } of await next(counts.length))
      expect(`/counts/${queries.filter(({ sql }) => sql.includes('count')).length}`).toBe(url)
  })

  test('does not hear the queries that it runs on hearing one', async () => {
    const { queries } = await traceOf(() => fetch(`${app.url}/counts/2?stored=1`))
    expect(queries.filter(({ sql }) => sql.includes('count'))).toHaveLength(2)
    await expect.poll(() => app.output).toContain('Stored.')
  })

  test('hears all that though another one throws', async () => {
    const trace = await traceOf(() => fetch(`${app.url}/?faulty=1`))
    expect([names(trace), trace.queries.length]).toEqual([PAGE_PHASES, 1])
    await expect
      .poll(() => app.output)
      .toContain('The tracer Faulty failed at a query: Error: no query')
    await expect
      .poll(() => app.output)
      .toContain('The tracer Faulty failed at respond: Error: no phase')
  })
})
