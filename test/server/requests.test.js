import { once } from 'node:events'
import { request } from 'node:http'
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { button, staticButton, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp, IRequestTracer, type RequestContext } from 'dotwire'
    import { setTimeout } from 'node:timers/promises'
    import { note } from './app/journal.js'
    const isTraced = (context: RequestContext) => 'trace' in context.query
    class Faulty implements IRequestTracer {
      traceEvent(_: string, context: RequestContext) { if (context.query['trace'] === 'faulty') throw new Error('tracer broke') }
      async endRequest(context: RequestContext) { this.traceEvent('', context) }
    }
    class Recorder implements IRequestTracer {
      private events: string[] = []
      async traceEvent(name: string, context: RequestContext) {
        if (!isTraced(context)) return
        await setTimeout(1)
        this.events.push(name)
        console.log(name, context.request.url)
      }
      endRequest(context: RequestContext, error?: unknown) {
        if (isTraced(context)) note([...this.events, error ? 'end: ' + (error as Error).message : 'end'])
      }
    }
    export default defineApp({
      services(services) {
        services.addSingleton(IRequestTracer, Faulty).addScoped(IRequestTracer, Recorder)
      },
    })`,
  'app/form.ts': `
    import { once } from 'node:events'
    import { IsNotEmpty } from 'class-validator'
    import { AllowStaticCommand, RequestContext, ViewModelBase } from 'dotwire'
    import { note } from './journal.js'
    class Node { children: Node[] = []; constructor() { note('node built') } }
    export class Helper {
      constructor() { note('service built') }
      @AllowStaticCommand() async repeat(text: string, times: number, since?: Date) { return [text.repeat(times), since ?? null] as const }
      @AllowStaticCommand() name() { return 'helper' }
      unmarked() { note('unmarked') }
    }
    export class Form {
      text = '</script><!--<script>'
      nodes: Node[] = []
      scores: Record<string, number> = {}
      constructor() { note('built') }
      save() { note('saved') }
      fail() { throw new Error('password=hunter2') }
      @AllowStaticCommand() static ask(helper: Helper, suffix: string) { return helper.name() + suffix }
      @AllowStaticCommand() static crash() { throw new Error('password=hunter2') }
    }
    export class Crash { load() { throw new Error('password=hunter2') } }
    export class Caller {
      constructor(private context: RequestContext) {}
      @AllowStaticCommand() ping() {}
      @AllowStaticCommand() move() { this.context.redirectToUrl('/form') }
    }
    export class Traced extends ViewModelBase {
      @IsNotEmpty() name = 'x'
      override load() { if (this.context.query['away']) this.context.redirectToUrl('/form') }
      save() {}
      async mark() { await this.context.trace('Marked') }
      leave() { this.context.redirectToUrl('/form') }
      fail() { throw new Error('boom') }
      async wait() { await once(this.context.response, 'close') }
    }`,
  'views/form.dothtml': view(
    'Form',
    '@service helper = Helper',
    '<p>{{value: text}}</p>',
    button('save()'),
    button('fail()'),
    staticButton('text = helper.repeat(text, 2, undefined).Result[0]'),
    staticButton("text = Form.ask(helper, '!')"),
    staticButton('Form.crash()'),
  ),
  'views/crash.dothtml': view('Crash', '<p></p>'),
  'views/traced.dothtml': view(
    'Traced',
    '@service caller = Caller',
    ...['save()', 'mark()', 'leave()', 'fail()', 'wait()'].map((command) => button(command)),
    staticButton('caller.ping()'),
    staticButton('caller.move()'),
  ),
})

async function openForm() {
  const page = await app.open('/form')
  await app.takeJournal()
  return page
}

/** A postback whose body the test writes, or fails to. */
function startPost(page, headers = {}) {
  const all = { 'content-type': 'application/vnd.dotwire+json', 'x-dotwire-token': page.token }
  const post = request(page.url, {
    method: 'POST',
    headers: { ...all, ...page.headers, ...headers },
  })
  return post.on('error', () => {})
}

describe('a bad postback is refused with its cause, and none of the app runs', () => {
  async function expectRefusal(send, status, cause) {
    const answer = await send(await openForm())
    expect(answer).toMatchObject({ status, message: expect.stringContaining(cause) })
    expect(await app.journal()).toEqual([])
  }
  const nested = (depth) => (depth ? [{ children: nested(depth - 1) }] : [])

  test.each([
    ['', 400, 'no'],
    ['{"command":', 400, 'not valid JSON'],
    ['[]', 400, 'not a JSON object'],
    ['{}', 400, 'no valid `command`'],
    ['{"__proto__":{"call":"x"}}', 400, 'unknown field `__proto__`'],
    ['{"call":"constructor","args":[]}', 409, 'out of date'],
    ['{"call":"unmarked","args":[]}', 409, 'out of date'],
    ['{"call":"x","args":{}}', 400, 'no valid `args`'],
  ])('the body %s', (body, status, cause) =>
    expectRefusal((page) => page.post(body), status, cause),
  )

  test.each([
    ['an unknown command', { command: 'save' }, 409, 'out of date'],
    ['the types of another deploy', { shape: 'other' }, 409, 'out of date'],
    ['no state', { stateId: undefined }, 400, 'either `state` or `stateId`'],
    ['a null state', { state: null }, 400, 'should be an object of type Form'],
    ['a partial state', { state: { text: '' } }, 400, '`nodes` should be an array, but is missing'],
    ['mistyped steps', { items: [['0']] }, 400, 'no valid `items`'],
    [
      'a mistyped member',
      { patch: { nodes: [[{ children: [] }, 1]] } },
      400,
      '`nodes[1]` should be',
    ],
    ['a method as a member', { patch: { save: 'x' } }, 400, '`save` is not part of the state'],
    ['__proto__', { patch: JSON.parse('{"scores":{"__proto__":{"a":1}}}') }, 400, '__proto__'],
    ['constructor', { patch: { constructor: { prototype: { a: 1 } } } }, 400, '`constructor`'],
    [
      'an item that is not there',
      { patch: { nodes: { 5: null } } },
      400,
      '`nodes` has no such item',
    ],
    ['state past the depth', { patch: { nodes: [nested(32)] } }, 400, 'nested too deeply'],
    ['state far past the depth', { patch: { nodes: [nested(500)] } }, 400, 'more than 64 levels'],
  ])('%s', (_, fields, status, cause) =>
    expectRefusal((page) => page.command('save()', fields), status, cause),
  )

  test.each([
    [{ 'x-dotwire-token': null }, 403, 'CSRF token'],
    [{ 'x-dotwire-token': 'x'.repeat(27) }, 403, 'CSRF token'],
    [{ cookie: null }, 403, 'CSRF token'],
    [{ cookie: `dotwire=${'a'.repeat(20)}` }, 403, 'CSRF token'],
    [{ origin: 'http://other.test' }, 403, 'another origin'],
    [{ origin: 'null' }, 403, 'another origin'],
    [{ 'sec-fetch-site': 'same-site' }, 403, 'another origin'],
    [{ 'content-type': 'text/plain' }, 400, 'content type'],
    [{ 'content-encoding': 'gzip' }, 400, 'cannot be read'],
  ])('the headers %j', (headers, status, cause) =>
    expectRefusal((page) => page.command('save()', {}, headers), status, cause),
  )

  test.each([
    [['a'], 'takes 3 argument(s)'],
    [['a', '2', null], '`times` should be a number'],
    [['a', 2, 'today'], '`since` should be a valid Date'],
  ])('the arguments %j', (args, cause) =>
    expectRefusal((page) => page.call('text = helper.repeat', args), 400, cause),
  )

  const TOO_MUCH = Buffer.alloc(10 * 1024 * 1024 + 1, ' ')
  test.each([
    ['declared', { 'content-length': TOO_MUCH.length }, (post) => post.flushHeaders()],
    ['streamed without an end', {}, (post) => post.write(TOO_MUCH)],
    ['compressed', { 'content-encoding': 'gzip' }, (post) => post.end(gzipSync(TOO_MUCH))],
  ])('more than 10 MB, %s', (_, headers, write) => {
    const send = async (page) => {
      const post = startPost(page, headers)
      write(post)
      const [response] = await once(post, 'response')
      const answer = JSON.parse(Buffer.concat(await response.toArray()))
      post.destroy()
      return { status: response.statusCode, ...answer }
    }
    return expectRefusal(send, 413, 'larger than 10485760 bytes')
  })
})

describe('a good request', () => {
  test('may name its own origin, and have the deepest state allowed', async () => {
    const page = await openForm()
    const nested = (depth) => (depth ? [{ children: nested(depth - 1) }] : [])
    const patch = { nodes: { order: [{ add: nested(31) }] } }
    await page.command('save()', { patch }, { origin: app.url })
    expect(await app.journal()).toContain('saved')
  })

  test('gets the security headers and a cookie that scripts cannot read', async () => {
    const { headers } = await app.get('/form')
    expect(Object.fromEntries(headers)).toMatchObject({
      'cache-control': 'private, no-cache',
      'x-frame-options': 'DENY',
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'content-security-policy': expect.stringContaining("script-src 'self';"),
      'set-cookie': expect.stringMatching(/; HttpOnly; SameSite=Lax$/),
    })
    expect(headers.has('x-powered-by')).toBe(false)
  })

  test('keeps </script> as text', async () => {
    const page = await openForm()
    expect(page.state.text).toBe('</script><!--<script>')
    expect(page.html).not.toContain('<!--<script>')
  })

  test('calls a service, or passes one on, without a viewmodel', async () => {
    const page = await openForm()
    const since = '2020-01-01T00:00:00.000Z'
    expect(await page.call('text = helper.repeat', ['ab', 2, since])).toEqual({
      status: 200,
      result: ['abab', since],
    })
    expect(await page.call('text = Form.ask', ['?'])).toEqual({ status: 200, result: 'helper?' })
    expect(await app.journal()).toEqual(['service built', 'service built'])
  })

  test('that fails shows no message, stack or source, and is logged', async () => {
    const page = await openForm()
    const failure = {
      status: 500,
      error: 'server_error',
      message: 'The server could not complete the request.',
    }
    expect(await page.command('fail()')).toEqual(failure)
    expect(await page.call('Form.crash()', [])).toEqual(failure)
    const response = await app.get('/crash')
    expect(response.status).toBe(500)
    expect(await response.text()).not.toMatch(/hunter2|\.ts|\.mjs/)
    await expect.poll(() => app.output).toContain('GET /crash failed: Error: password=hunter2')
  })
})

describe('a tracer hears the events in order, and one end', () => {
  const START = ['BeginRequest', 'ViewInitialized', 'ViewModelCreated', 'InitCompleted']
  const LOADED = [...START, 'ViewModelDeserialized', 'LoadCompleted']
  const FINISH = ['PreRenderCompleted', 'ViewModelSerialized', 'OutputRendered', 'end']
  const PAGE = [...START, 'LoadCompleted', ...FINISH]

  test.each([
    ['/traced?trace', PAGE],
    ['/traced?trace&away=1', [...START, 'end']],
    ['/crash?trace', [...START, 'end: password=hunter2']],
    ['/nowhere?trace', ['BeginRequest', 'end']],
  ])('for %s', async (path, events) => {
    await app.get(path)
    await expect.poll(app.journal).toEqual([events])
  })

  async function openTraced(query = '') {
    const page = await app.open(`/traced?trace${query}`)
    await expect.poll(app.journal).toEqual([PAGE])
    await app.takeJournal()
    return page
  }

  test.each([
    ['save()', {}, [...LOADED, 'CommandExecuted', ...FINISH]],
    ['mark()', {}, [...LOADED, 'Marked', 'CommandExecuted', ...FINISH]],
    ['save()', { patch: { name: '' } }, [...LOADED, 'end']],
    ['leave()', {}, [...LOADED, 'end']],
    ['fail()', {}, [...LOADED, 'end: boom']],
    ['save()', { stateId: 'evicted' }, ['BeginRequest', 'end']],
    ['save()', { patch: { name: 1 } }, ['BeginRequest', expect.stringContaining('end: `name`')]],
  ])('for the command %s with %j', async (command, fields, events) => {
    await (await openTraced()).command(command, fields)
    await expect.poll(app.journal).toEqual([events])
  })

  test.each([
    ['caller.ping()', ['BeginRequest', 'StaticCommandExecuted', 'end']],
    ['caller.move()', ['BeginRequest', 'end']],
  ])('for the static command %s', async (call, events) => {
    await (await openTraced()).call(call, [])
    await expect.poll(app.journal).toEqual([events])
  })

  test('when the client leaves in the middle of its body', async () => {
    const post = startPost(await openTraced('=body'), { 'content-length': 100 })
    post.write('{"command"')
    await expect.poll(() => app.output.split('BeginRequest /traced?trace=body').length).toBe(3)
    post.destroy()
    await expect.poll(app.journal).toEqual([['BeginRequest', expect.stringContaining('end: ')]])
  })

  test('when the client leaves in the middle of a command', async () => {
    const page = await openTraced('=command')
    const post = startPost(page)
    post.end(JSON.stringify({ command: page.idOf('wait()'), shape: page.shape, state: page.state }))
    await expect.poll(() => app.output.split('LoadCompleted /traced?trace=command').length).toBe(3)
    post.destroy()
    await expect.poll(app.journal).toEqual([[...LOADED, 'CommandExecuted', ...FINISH]])
  })

  test('when another tracer throws, which is logged', async () => {
    await openTraced('=faulty')
    await expect
      .poll(() => app.output)
      .toContain('The tracer Faulty failed at the end of a request')
  })
})

test('a missing favicon is an untraced 204', async () => {
  expect((await app.get('/favicon.ico?trace')).status).toBe(204)
  expect(await app.journal()).toEqual([])
})
