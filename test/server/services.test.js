import { describe, expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'
import { button, useJournalApp, view } from './helpers.js'

const PAGES = [
  'Lifetimes',
  'Tokens',
  'Decorated',
  'Heir',
  'Circular',
  'Captor',
  'ContextCaptor',
  'FactoryCaptor',
  'Unregistered',
  'Tokenless',
  'NeedsAbstract',
  'Slow',
  'Loaded',
]

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp, IViewModelLoader, RequestContext } from 'dotwire'
    import * as life from './app/lifetimes.js'
    import * as tokens from './app/tokens.js'
    import { Loader } from './app/loader.js'
    import { Shared } from './app/disposal.js'
    import { Elsewhere } from './app/elsewhere.js'
    import { IPlugin } from './app/tokens.js'
    export default defineApp({
      async services(services) {
        services
          .addSingleton(life.One).addScoped(life.PerRequest).addTransient(life.Fresh)
          .addSingleton('once', { useFactory: () => new life.Fresh() })
          .addScoped('each', { useFactory: (container) => container.resolve(life.Fresh) })
          .addScoped('path', { useFactory: (container) => container.resolve(RequestContext).request.path })
          .addSingleton(life.Greedy).addSingleton(life.Nosy).addSingleton(life.Grabby)
          .addSingleton(Shared)
          .addSingleton(IViewModelLoader, Loader)
        services.addSingleton(tokens.BySymbol, tokens.Named)
        services.addSingleton<tokens.ByString>(tokens.ByString, { useValue: { name: 'string' } })
        services.addScoped(tokens.Typed, { useFactory: () => ({ name: 'typed' }) })
        services.addScoped(tokens.TypedText, { useClass: tokens.Named })
        services.addSingleton(tokens.Abstract, tokens.Concrete)
        services.addSingleton(tokens.Clock, { useValue: () => 42 })
        services.addSingleton(Elsewhere, { useToken: tokens.BySymbol })
        services.addSingleton(IPlugin, { useValue: { name: 'first' } }).addTransient(IPlugin, tokens.Named)
        services.container.register('apiKey', { useValue: 'key' })
      },
    })`,
  'app/lifetimes.ts': `
    import { setTimeout } from 'node:timers/promises'
    import { inject, RequestContext } from 'dotwire'
    let last = 0
    export class One { id = ++last }
    export class PerRequest { id = ++last; value = '' }
    export class Fresh { id = ++last }
    class Unlisted { id = ++last }
    type Pair = [number, number]
    export class Lifetimes {
      ids: Record<string, Pair>
      constructor(
        a: One, b: One, c: PerRequest, d: PerRequest, e: Fresh, f: Fresh, g: Unlisted, h: Unlisted,
        @inject('once') i: Fresh, @inject('once') j: Fresh, @inject('each') k: Fresh, @inject('each') l: Fresh,
      ) {
        this.ids = {
          singleton: [a.id, b.id], scoped: [c.id, d.id], transient: [e.id, f.id], unregistered: [g.id, h.id],
          singletonFactory: [i.id, j.id], scopedFactory: [k.id, l.id],
        }
      }
    }
    class Middle { constructor(readonly scoped: PerRequest) {} }
    export class Greedy { constructor(readonly middle: Middle) {} }
    export class Nosy { constructor(readonly context: RequestContext) {} }
    export class Grabby { constructor(@inject('path') readonly path: string) {} }
    export class Captor { constructor(readonly service: Greedy) {} }
    export class ContextCaptor { constructor(readonly service: Nosy) {} }
    export class FactoryCaptor { constructor(readonly service: Grabby) {} }
    export class Slow {
      seen: string[] = []
      constructor(private scoped: PerRequest, private context: RequestContext) {}
      async load() {
        this.scoped.value = String(this.context.query['n'])
        await setTimeout(30 - Number(this.scoped.value))
        this.seen = [this.context.services.resolve(PerRequest).value, String(this.context.query['n'])]
      }
    }`,
  'app/elsewhere.ts': `export const Elsewhere = Symbol.for('Elsewhere')`,
  'app/tokens.ts': `
    import type { InjectionToken } from 'tsyringe'
    export interface BySymbol { name: string }
    export const BySymbol = Symbol('BySymbol')
    export interface ByString { name: string }
    export const ByString = 'ByString'
    export interface Typed { name: string }
    export const Typed: InjectionToken<Typed> = Symbol('Typed')
    export interface TypedText { name: string }
    export const TypedText = 'TypedText' as InjectionToken<TypedText>
    export type Clock = () => number
    export const Clock = Symbol('Clock')
    export interface IPlugin { name: string }
    export const IPlugin = Symbol('IPlugin')
    export interface Elsewhere { name: string }
    export interface Missing { name: string }
    export const Missing = Symbol('Missing')
    export interface NoToken { name: string }
    export abstract class Abstract { abstract name: string }
    export abstract class Orphan { abstract name: string }
    export class Concrete extends Abstract { name = 'concrete' }
    export class Named { name = 'named' }`,
  'app/barrel/index.ts': `export * from '../tokens.js'\nexport { default as Hidden } from './hidden.js'`,
  'app/barrel/hidden.ts': `
    import type { ByString } from '../tokens.js'
    export default class Hidden { constructor(readonly inner: ByString) {} }`,
  'app/consumers.ts': `
    import { Bind, Direction, inject } from 'dotwire'
    import type * as all from './barrel/index.js'
    import { ByString, Typed, type BySymbol, type Hidden } from './barrel/index.js'
    export class Tokens {
      names: string[] = []
      @inject() property!: BySymbol
      @inject(Typed) named!: { name: string }
      @Bind(Direction.None) unassigned!: ByString
      @inject() absent?: all.Missing
      constructor(
        public a: BySymbol, private b: ByString, private c: Typed, private d: all.TypedText,
        private e: all.Abstract, private f: all.Clock, private g: all.Elsewhere, private h: all.IPlugin[],
        private i: Hidden, @inject('apiKey') private j: string, @inject(Typed) private k: { name: string },
        private l?: all.Missing, private m = 'default',
      ) {}
      load() {
        this.names = [
          ...[this.a, this.b, this.c, this.d, this.e, this.g, ...this.h, this.i.inner, this.k].map(({ name }) => name),
          ...[this.property, this.named, this.unassigned].map(({ name }) => name),
          ...[this.f(), this.j, this.l, this.m, this.absent].map(String),
        ]
      }
    }
    class Base {
      @inject() protected property!: ByString
      constructor(protected first: BySymbol, @inject('apiKey') protected key: string) {}
    }
    class Middle extends Base {}
    class Other extends Base {
      constructor(first: BySymbol, @inject() readonly own: Typed) { super(first, 'own') }
    }
    export class Heir extends Middle {
      names: string[] = []
      @inject() private other!: Other
      load() { this.names = [this.first.name, this.key, this.property.name, this.other.own.name] }
    }
    export class Unregistered { constructor(private mailer: all.Missing) {} }
    export class Tokenless { constructor(private mailer: all.NoToken) {} }
    export class NeedsAbstract { constructor(private store: all.Orphan) {} }`,
  'app/decorated.ts': `
    import { inject, injectable, injectAll, Lifecycle, scoped, singleton } from 'tsyringe'
    import { IPlugin } from './tokens.js'
    let last = 0
    @singleton() class Single { id = ++last }
    @scoped(Lifecycle.ContainerScoped) class Scoped { id = ++last }
    @scoped(Lifecycle.ResolutionScoped) class Graph { id = ++last }
    @injectable() class Holder { constructor(readonly scoped: Scoped, readonly graph: Graph) {} }
    @injectable() export class Decorated {
      facts
      constructor(
        single: Single, scoped: Scoped, graph: Graph, holder: Holder,
        @inject('apiKey') key: string, @injectAll(IPlugin) plugins: { name: string }[],
      ) {
        const isShared = [scoped === holder.scoped, graph === holder.graph]
        this.facts = { single: single.id, scoped: scoped.id, isShared, key, plugins: plugins.length }
      }
    }`,
  'app/circular.ts': `
    import { Egg } from './egg.js'
    export class Hen { name = 'hen' }
    export class Circular { name: string; constructor(egg: Egg) { this.name = egg.hen.name } }
    export const lay = () => new Egg(new Hen())`,
  'app/egg.ts': `
    import { Hen } from './circular.js'
    export class Egg { constructor(readonly hen: Hen) {} isLaid() { return this.hen instanceof Hen } }`,
  'app/disposal.ts': `
    import { IsNotEmpty } from 'class-validator'
    import { RequestContext } from 'dotwire'
    import { note } from './journal.js'
    export class Shared { dispose() { console.log('singleton disposed'); note('shared') } }
    class Connection { async [Symbol.asyncDispose]() { note('connection') } }
    class Faulty { [Symbol.dispose]() { note('faulty'); throw new Error('cannot close') } }
    class Broken { constructor(context: RequestContext) { if (context.query['broken']) throw new Error('broken') } }
    export class Disposal {
      @IsNotEmpty() name = 'x'
      constructor(_a: Shared, _b: Connection, _c: Faulty, _d: Broken, private context: RequestContext) {}
      succeed() {}
      fail() { throw new Error('failed') }
      leave() { this.context.redirectToUrl('/') }
      dispose() { note('viewmodel') }
    }`,
  'app/loader.ts': `
    import { DefaultViewModelLoader, type RequestContext } from 'dotwire'
    import { note } from './journal.js'
    export class Loaded {
      constructor(public origin: string) {}
      fail() { throw new Error('failed') }
    }
    export class Loader extends DefaultViewModelLoader {
      override async create(type: new (...args: never[]) => object, context: RequestContext) {
        return type === Loaded ? new Loaded('loader') : super.create(type, context)
      }
      override dispose(viewModel: object) { if (viewModel instanceof Loaded) note('released') }
    }`,
  ...Object.fromEntries(
    PAGES.map((name) => [
      `views/${name}.dothtml`,
      view(name, name === 'Loaded' ? button('fail()') : '<p></p>'),
    ]),
  ),
  'views/disposal.dothtml': view(
    'Disposal',
    button('succeed()'),
    button('fail()'),
    button('leave()'),
  ),
})

const stateOf = async (path) => (await app.open(path)).state

describe('lifetimes', () => {
  test.each([
    ['singleton', 1],
    ['singletonFactory', 1],
    ['scoped', 2],
    ['scopedFactory', 2],
    ['transient', 4],
    ['unregistered', 4],
  ])('%s: two uses in each of two requests make %i', async (name, count) => {
    const states = [await stateOf('/lifetimes'), await stateOf('/lifetimes')]
    expect(new Set(states.flatMap(({ ids }) => ids[name])).size).toBe(count)
  })

  test('concurrent requests share no scope', async () => {
    const numbers = Array.from({ length: 12 }, (_, n) => String(n))
    const states = await Promise.all(numbers.map((n) => stateOf(`/slow?n=${n}`)))
    expect(states.map(({ seen }) => seen)).toEqual(numbers.map((n) => [n, n]))
  })
})

describe('a dependency is found', () => {
  test('by any spelling of a token, and is never state', async () => {
    expect(await stateOf('/tokens')).toEqual({
      names:
        'named string typed named concrete named first named string typed named typed string 42 key undefined default undefined'.split(
          ' ',
        ),
    })
  })

  test('through base classes', async () => {
    expect(await stateOf('/heir')).toEqual({ names: ['named', 'key', 'string', 'typed'] })
  })

  test('through modules that import each other', async () => {
    expect(await stateOf('/circular')).toEqual({ name: 'hen' })
  })

  test("by tsyringe's own decorators", async () => {
    const [first, second] = [await stateOf('/decorated'), await stateOf('/decorated')]
    expect(first.facts).toMatchObject({ isShared: [true, true], key: 'key', plugins: 2 })
    expect(second.facts.single).toBe(first.facts.single)
    expect(second.facts.scoped).not.toBe(first.facts.scoped)
  })
})

test.each([
  ['/captor', 'Greedy -> Middle needs PerRequest, which belongs to one request'],
  ['/contextcaptor', 'Nosy needs RequestContext, which belongs to one request'],
  ['/factorycaptor', 'Grabby needs path, which belongs to one request'],
  ['/unregistered', 'Cannot inject `mailer` into Unregistered: nothing is registered for Missing'],
  ['/tokenless', 'Cannot inject `mailer` into Tokenless: NoToken has no token'],
  ['/needsabstract', 'Orphan is abstract'],
])('%s fails, and the log says why', async (path, cause) => {
  expect((await app.get(path)).status).toBe(500)
  await expect.poll(() => app.output, { timeout: 3000 }).toContain(cause)
})

test('a constructor cycle and a class that does not fit a typed token do not compile', async () => {
  const diagnostics = await diagnosticsOf({
    'app/cycle.ts':
      'export class A { constructor(b: B) {} }\nexport class B { constructor(a: A) {} }',
    'dotwire.config.ts': `
      import { defineApp } from 'dotwire'
      import type { InjectionToken } from 'tsyringe'
      const Mailer = Symbol() as InjectionToken<{ send(): void }>
      export default defineApp({ services(services) { services.addScoped(Mailer, class Mute {}) } })`,
    'views/index.dothtml': view('object', '<p></p>'),
  })
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringContaining('A -> B -> A'),
    expect.stringContaining('Mute'),
  ])
})

describe('disposal', () => {
  const OWNED = ['viewmodel', 'faulty', 'connection']

  test.each([
    ['succeed()', {}],
    ['succeed()', { name: '' }],
    ['fail()', {}],
    ['leave()', {}],
  ])('follows %s with %j, newest first, and spares singletons', async (command, patch) => {
    const page = await app.open('/disposal')
    await page.command(command, { patch })
    await expect.poll(app.journal).toEqual([...OWNED, ...OWNED])
  })

  test('covers what was built before a constructor threw', async () => {
    await app.get('/disposal?broken=1')
    await expect.poll(app.journal).toEqual(['faulty', 'connection'])
  })

  test('a replaced loader creates and releases each viewmodel', async () => {
    const page = await app.open('/loaded')
    expect(page.state).toEqual({ origin: 'loader' })
    await page.command('fail()')
    await expect.poll(app.journal).toEqual(['released', 'released'])
  })

  test('of singletons comes when the server stops', async () => {
    await app.open('/disposal')
    await app.stop('SIGTERM')
    await expect.poll(() => app.output).toContain('singleton disposed')
  })
})
