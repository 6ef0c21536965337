import { randomUUID } from 'node:crypto'
import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import { describe, expect, onTestFinished, test } from 'vitest'
import { Log, Sensitive, Trace } from '../../dist/index.js'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { logOf } from './helpers.js'

const app = useApp({
  'dotwire.config.ts': `import { defineApp, IRequestTracer, Log, Trace, type RequestContext, type Span } from 'dotwire'
    import { Bank } from './bank.js'
    @Trace() class Spans implements IRequestTracer {
      traceEvent() {}
      endRequest() {}
      async traceSpan(span: Span, context: RequestContext) {
        await null
        if (span.name.startsWith('Bank')) this.write(span, context)
      }
      write({ error, ...span }: Span, { log }: RequestContext) { log.info({ span, error: String(error) }, 'Span') }
    }
    class Broken implements IRequestTracer {
      traceEvent() {}
      endRequest() {}
      traceSpan({ name }: Span) { if (name === 'Bank.fee') throw new Error('Out of ink') }
    }
    @Log() class Start { static prepare(step: number) { return step } }
    Start.prepare(1)
    export default defineApp({
      trustProxy: 'loopback',
      services(services) {
        services.addSingleton(Bank)
        services.addScoped(IRequestTracer, Broken)
        services.addScoped(IRequestTracer, Spans)
      },
    })`,
  'bank.ts': `import { Decimal, Log, Protect, ProtectMode, Sensitive, Trace, Visible } from 'dotwire'
    export class Card {
      holder = 'Ada'
      @Sensitive() pan = 'PRIVATE-pan'
      @Protect(ProtectMode.EncryptData) limit = 'PRIVATE-limit'
      @Visible({ roles: ['admin'] }) score = 'PRIVATE-score'
    }
    @Sensitive() export class Pin { digits = 'PRIVATE-pin' }
    class Base {
      fee(amount: number) { return amount / 100 }
      open(@Sensitive() _code: string) {}
    }
    @Log() @Trace() export class Bank extends Base {
      async pay(amount: number, @Sensitive() _code: string) {
        await new Promise((resolve) => setTimeout(resolve, 20))
        return { total: new Decimal(amount + this.fee(amount)), card: new Card() }
      }
      override open(_code: string) {}
      @Sensitive() issue(_count: number, @Sensitive() ..._seeds: string[]) { return 'PRIVATE-issued' }
      take(_value: unknown) {}
      fail() { throw new RangeError('No funds') }
      async reject() { throw new RangeError('No funds') }
      @Log({ level: 'debug' }) quiet() {}
    }`,
  'desk.ts': `import { Authorize, Log, NotAuthorized, UseFilters, ViewModelBase, type RequestContext } from 'dotwire'
    import { Bank, Card, Pin } from './bank.js'
    const noting = { onCommandExecuting: ({ log }: RequestContext) => log.info('Filtered') }
    @Authorize() class Hall { @NotAuthorized() enter() { return 'welcome' } }
    @Log() export class Vault extends Hall { empty() {} }
    const loop: Record<string, unknown> = { big: 2n ** 70n, at: new Date(0), get lazy() { throw new Error('Read') } }
    loop['self'] = loop
    const values = (context: RequestContext): Record<string, unknown> => ({
      nested: { a: [{ b: new Map<string, unknown>([['card', new Card()], ['pan', 'PRIVATE']]) }], pin: new Pin() },
      copied: { ...new Card(), limit: 1, score: 2, newPassword: 'PRIVATE' },
      odd: [loop, Buffer.from('PRIVATE'), new Proxy({}, { ownKeys() { throw new Error('Trap') } }), NaN],
      machinery: [context, context.request, new URL('https://example.com/?PRIVATE')],
      huge: Array.from({ length: 1000 }, () => Array.from({ length: 100 }, () => 'ž\\n'.repeat(500))),
      unreadable: Object.create(Map.prototype),
    })
    export class Desk extends ViewModelBase {
      said = ''
      constructor(private readonly bank: Bank, private readonly vault: Vault) { super() }
      override init() {
        const { take } = this.context.query
        if (take) this.bank.take(values(this.context)[String(take)])
      }
      async pay() { this.said = String((await this.bank.pay(200, 'PRIVATE-code')).total) }
      issue() { this.bank.open('PRIVATE'); this.bank.quiet(); this.said = this.bank.issue(2, 'PRIVATE-a', 'PRIVATE-b') }
      fail() { this.bank.fail() }
      async reject() { await this.bank.reject() }
      @Log() leave() { this.context.redirectToUrl('/elsewhere') }
      @Log() @Authorize() above() {}
      @Authorize() @Log() below() {}
      @UseFilters(noting) @Log() filtered() {}
    }`,
  'views/desk.dothtml': `@viewModel Desk
    @service vault = Vault
    ${['pay', 'issue', 'fail', 'reject', 'leave', 'above', 'below', 'filtered', 'vault.empty']
      .map((name) => `<dot:Button Text="${name}" Click="{command: ${name}()}" />`)
      .join('\n')}
    <dot:Button Text="enter" Click="{command: said = vault.enter()}" />`,
})

async function linesOf(id) {
  const own = () => logOf(app).filter(({ requestId }) => requestId === id)
  await expect.poll(() => own().some((line) => 'status' in line)).toBe(true)
  expect(app.output).not.toContain('PRIVATE')
  return own()
}

async function click(text) {
  const session = await Session.open(`${app.url}/desk`)
  const id = randomUUID()
  const binding = text === 'enter' ? 'said = vault.enter()' : `${text}()`
  const answer = await session.command(
    binding,
    {},
    { 'x-request-id': id, 'x-forwarded-for': '192.0.2.1' },
  )
  const lines = await linesOf(id)
  const calls = lines.filter(({ method }) => method)
  return { id, session, answer, lines, calls, spans: lines.flatMap(({ span }) => span ?? []) }
}

async function taken(name) {
  const response = await fetch(`${app.url}/desk?take=${name}`)
  expect(response.status).toBe(200)
  return (await linesOf(response.headers.get('x-request-id')))[0]
}

const CARD = { holder: 'Ada', pan: '***', limit: '***', score: '***' }

describe('@Log', () => {
  test('logs the entry and exit of a singleton’s own and inherited methods, with the request’s id', async () => {
    const clicks = await Promise.all([click('pay'), click('pay')])
    for (const { calls, session } of clicks) {
      expect(calls).toMatchObject([
        { level: 'info', msg: 'Entering Bank.pay', method: 'Bank.pay', args: [200, '***'] },
        { msg: 'Entering Bank.fee', args: [200] },
        { msg: 'Exited Bank.fee', result: 2 },
        { msg: 'Exited Bank.pay', result: { total: '202', card: CARD } },
      ])
      expect(calls[3].milliseconds).toBeGreaterThan(10)
      expect(session.state.said).toBe('202')
    }
  })

  test('logs a call outside any request', async () => {
    await expect.poll(() => app.output).toMatch(/Exited Start.prepare/)
  })

  test('masks results, rest parameters and what a base class marks, and keeps a method’s own level', async () => {
    const { calls, session } = await click('issue')
    expect(calls).toMatchObject([
      { msg: 'Entering Bank.open', args: ['***'] },
      { msg: 'Exited Bank.open' },
      { msg: 'Entering Bank.issue', args: [2, '***', '***'] },
      { msg: 'Exited Bank.issue', result: '***' },
    ])
    expect(session.state.said).toBe('PRIVATE-issued')
  })

  test.each(['fail', 'reject'])('logs the error of %s, which goes on', async (name) => {
    const { calls, spans, answer } = await click(name)
    const err = { type: 'RangeError', message: 'No funds' }
    expect(calls[1]).toMatchObject({ level: 'error', msg: `Failed Bank.${name}`, err })
    expect(spans).toMatchObject([{ name: `Bank.${name}`, status: 'error' }])
    expect(answer.status).toBe(500)
  })

  test('takes a redirect for no failure', async () => {
    expect((await click('leave')).calls[1]).toMatchObject({
      level: 'info',
      msg: 'Exited Desk.leave',
    })
  })

  test.each([
    [
      'nested',
      {
        a: [
          {
            b: [
              ['card', CARD],
              ['pan', '***'],
            ],
          },
        ],
        pin: '***',
      },
    ],
    ['copied', { holder: 'Ada', pan: '***', limit: 1, score: 2, newPassword: '***' }],
    ['machinery', ['[RequestContext]', '[Request]', '[URL]']],
    [
      'odd',
      [
        {
          big: '1180591620717411303424',
          at: '1970-01-01T00:00:00.000Z',
          lazy: '[Getter]',
          self: '[Circular]',
        },
        '[7 bytes]',
        '[Proxy]',
        'NaN',
      ],
    ],
  ])('shows %s values safely', async (name, shown) => {
    expect((await taken(name)).args).toEqual([shown])
  })

  test('keeps a line small, and says what it left out', async () => {
    const line = await taken('huge')
    expect(Buffer.byteLength(JSON.stringify(line))).toBeLessThan(4096)
    expect(line.args[0].at(-1)).toBe('… 999 more')
  })

  test('lets a call go on whose arguments cannot be read', async () => {
    await taken('unreadable')
    await expect.poll(() => app.output).toContain('Reporting a call of Bank.take failed')
  })

  test.each(['above', 'below', 'vault.empty'])('keeps the guard of %s', async (name) => {
    expect(await click(name)).toMatchObject({ answer: { status: 401 }, calls: [] })
  })

  test('keeps filters, and an inherited @NotAuthorized', async () => {
    const { lines } = await click('filtered')
    expect(lines.slice(0, 2)).toMatchObject([
      { msg: 'Filtered' },
      { msg: 'Entering Desk.filtered' },
    ])
    expect((await click('enter')).session.state.said).toBe('welcome')
  })
})

describe('@Trace', () => {
  test('gives nested spans to each tracer, though one throws and another is traced itself', async () => {
    const { spans, lines, id: requestId } = await click('pay')
    expect(spans).toMatchObject([
      { name: 'Bank.fee', args: [200], status: 'ok', parentId: spans[1].id, requestId },
      { name: 'Bank.pay', args: [200, '***'], status: 'ok', requestId },
    ])
    expect(spans[1].milliseconds).toBeGreaterThan(10)
    expect(Math.abs(spans[1].startTime - Date.now())).toBeLessThan(60_000)
    expect(lines.some(({ msg }) => /Broken failed .*Out of ink/.test(msg))).toBe(true)
  })

  test('publishes on a diagnostics channel, and leaves results as they are', async () => {
    const spans = []
    const note = (span) => spans.push(span)
    subscribe('dotwire:span', note)
    onTestFinished(() => unsubscribe('dotwire:span', note))
    // oxlint-disable-next-line no-thenable
    const query = { then: () => expect.unreachable() }
    const cancel = () => {}
    class Jobs {
      find() {
        return query
      }
      start(_name) {
        return Object.assign(Promise.resolve(7), { cancel })
      }
    }
    Trace()(Jobs)

    expect(new Jobs().find()).toBe(query)
    const started = new Jobs().start('nightly')
    expect([started.cancel, await started, Jobs.prototype.start.length]).toEqual([cancel, 7, 1])
    expect(spans).toMatchObject([
      { name: 'Jobs.find' },
      { name: 'Jobs.start', args: ['nightly'], requestId: undefined, parentId: undefined },
    ])
  })
})

test.each([
  [() => Log({ level: 'loud' }), 'trace, debug, info, warn'],
  [() => Log(class Bank {}), 'Write @Log()'],
  [() => Trace()({}, 'balance', undefined), '@Trace belongs on a class or a method.'],
  [() => Sensitive()(class Card {}, undefined, 0), 'constructor of Card. Declare the member'],
])('a misused decorator says so: %#', (misuse, message) => {
  expect(misuse).toThrow(message)
})
