import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'
import { button, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({ limits: { bodyBytes: 50_000 } })`,
  'app/types.ts': `
    import { inspect } from 'node:util'
    import { DateOnly, Decimal, TimeOnly } from 'dotwire'
    import { note } from './journal.js'
    export enum Size { Small, Large = 5 }
    export enum Colour { Red = 'red', Blue = 'blue' }
    class Money {
      constructor(readonly amount: Decimal, readonly currency: string = 'EUR') { Object.freeze(this) }
    }
    class Circle { readonly kind = 'circle'; radius = 1 }
    class Square { kind!: 'square'; constructor(public side: number) {} }
    class Box<T> { constructor(public content: T) {} }
    interface Tree { name: string; children: Tree[] }
    type Sku = string & { readonly brand: 'sku' }

    export class Everything {
      text = ''
      number = 0
      flag = false
      big = 2n ** 70n
      instant = new Date(0)
      day = DateOnly.parse('2024-02-29')
      time = TimeOnly.parse('23:59')
      price = new Money(new Decimal('0.1'))
      size = Size.Small
      colour = Colour.Red
      choice: 'a' | 'b' | 3 = 'a'
      either: number | string = 0
      nullable: string | null = null
      optional?: number
      sku = 'x' as Sku
      shapes: readonly (Circle | Square)[] = []
      boxes: Box<Date | null>[] = []
      tree: Tree = { name: 'root', children: [] }
      pair: [string, bigint] = ['', 0n]
      map = new Map<number, Money>()
      set: ReadonlySet<string> = new Set()
      record: Record<string, Box<number>> = {}
      describe() { note(inspect({ ...this }, { depth: null, breakLength: Infinity, compact: true })) }
    }

    class Link { next: Link | null = null }
    export class Limits {
      links = [new Link()]
      text = ''
      count = 0
      loop() { this.links[0]!.next = new Link(); this.links[0]!.next.next = this.links[0]! }
      share() { this.links.push(this.links[0]!) }
      compare() { note(this.links[0] === this.links[1]) }
      deepen() { for (let i = 0; i < 70; i++) this.links = [Object.assign(new Link(), { next: this.links[0] })] }
      grow() { this.text = 'x'.repeat(60_000) }
      lie() { this.count = 'secret' as never }
      touch() { note('ran') }
    }`,
  'views/everything.dothtml': view('Everything', '{{value: text}}', button('describe()')),
  'views/limits.dothtml': view(
    'Limits',
    ...['loop', 'share', 'compare', 'deepen', 'grow', 'lie', 'touch'].map((name) =>
      button(`${name}()`),
    ),
  ),
})

const plain = (arbitrary) => arbitrary.map((value) => JSON.parse(JSON.stringify(value)))
const few = (item) => fc.array(item, { maxLength: 3 })
const text = fc.string({ unit: 'binary', maxLength: 8 })
const key = fc.constantFrom('a', 'b', '7', 'order', 'constructor', 'toString')
const big = fc.bigInt().map(String)
const instant = fc.date({ noInvalidDate: true }).map((date) => date.toISOString())
const money = fc.record({ amount: big.map((digits) => `${digits}.25`), currency: text })
const { tree } = fc.letrec((tie) => ({
  tree: fc.record({
    name: text,
    children: fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie('tree'))),
  }),
}))
const everything = plain(
  fc.record({
    text,
    number: fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.constantFrom('NaN', '-Infinity'),
    ),
    flag: fc.boolean(),
    big,
    instant,
    day: fc.constantFrom('0001-01-01', '2024-02-29', '9999-12-31'),
    time: fc.constantFrom('00:00:00', '12:30:05', '23:59:59.999'),
    price: money,
    size: fc.constantFrom(0, 5),
    colour: fc.constantFrom('red', 'blue'),
    choice: fc.constantFrom('a', 'b', 3),
    either: fc.constantFrom(1, '1', 'NaN'),
    nullable: fc.option(text),
    optional: fc.option(fc.integer(), { nil: undefined }),
    sku: text,
    shapes: few(
      fc.oneof(
        fc.record({ kind: fc.constant('circle'), radius: fc.nat() }),
        fc.record({ kind: fc.constant('square'), side: fc.nat() }),
      ),
    ),
    boxes: few(fc.record({ content: fc.option(instant) })),
    tree,
    pair: fc.tuple(text, big),
    map: fc.uniqueArray(fc.tuple(fc.nat(5), money), { selector: ([id]) => id }),
    set: fc.uniqueArray(text, { maxLength: 3 }),
    record: fc.dictionary(key, fc.record({ content: fc.nat() })),
  }),
)

describe('every state type', () => {
  test('comes back unchanged, and the same from a cache hit as from a miss', async () => {
    const page = await app.open('/everything')
    const roundTrips = async (state) => {
      const hit = await page.command('describe()', {
        patch: Object.fromEntries(
          Object.keys({ ...page.state, ...state }).map((name) => [
            name,
            name in state ? [state[name]] : [],
          ]),
        ),
      })
      const miss = await page.command('describe()', { state })
      for (const answer of [hit, miss])
        expect(answer).toEqual({ status: 200, stateId: expect.any(String) })
      const [fromHit, fromMiss] = await app.takeJournal()
      expect(fromHit).toBe(fromMiss)
    }
    await fc.assert(fc.asyncProperty(everything, roundTrips), { seed: 2, numRuns: 40 })
  })

  test('is rebuilt as a real instance', async () => {
    const page = await app.open('/everything')
    await page.command('describe()', {
      patch: {
        shapes: [
          [
            { kind: 'square', side: 2 },
            { kind: 'circle', radius: 3 },
          ],
        ],
        boxes: [[{ content: '2020-01-02T03:04:05.006Z' }]],
        map: [[[4, { amount: '12345678901234567890.000000001', currency: 'CZK' }]]],
        set: [['a']],
        record: { a: [{ content: 1 }] },
        either: 'NaN',
      },
    })
    const [description] = await app.journal()
    for (const part of [
      'big: 1180591620717411303424n',
      "shapes: [ Square { side: 2, kind: 'square' }, Circle { kind: 'circle', radius: 3 } ]",
      'boxes: [ Box { content: 2020-01-02T03:04:05.006Z } ]',
      "map: Map(1) { 4 => Money { amount: 12345678901234567890.000000001, currency: 'CZK' } }",
      "set: Set(1) { 'a' }",
      'record: { a: Box { content: 1 } }',
      "either: 'NaN'",
      'day: DateOnly',
      'time: TimeOnly',
    ]) {
      expect(description).toContain(part)
    }
  })

  test.each([
    [{ number: '1' }, '`number` should be a number'],
    [{ text: null }, '`text` should be a string, but is null'],
    [{ flag: [] }, '`flag` should be a boolean, but is missing'],
    [{ big: '1.5' }, '`big` should be a bigint'],
    [{ instant: '2023-02-30T00:00:00.000Z' }, '`instant` should be a valid Date'],
    [{ day: '2023-02-29' }, '`day` should be a DateOnly'],
    [{ time: '24:01' }, '`time` should be a TimeOnly'],
    [{ price: { amount: '1e999999999' } }, '`price.amount` should be a finite Decimal'],
    [{ price: { amount: 0.1 } }, '`price.amount` should be a finite Decimal'],
    [{ size: 1 }, '`size` should be 0 or 5'],
    [{ shapes: [[{ kind: 'star' }]] }, '`shapes[0]` should be'],
    [{ shapes: [[{ kind: 'circle', radius: 1, side: 1 }]] }, '`shapes[0].side` is not part'],
    [{ pair: [['a']] }, '`pair` should be a tuple of 2'],
    [{ map: [[['one', null]]] }, '`map[0][0]` should be a number'],
    [{ record: [[]] }, '`record` should be a record'],
    [{ record: [JSON.parse('{"__proto__":{"content":1}}')] }, '`record.__proto__` is not part'],
  ])('refuses %j', async (patch, cause) => {
    const page = await app.open('/everything')
    expect(await page.command('describe()', { patch })).toMatchObject({
      status: 400,
      message: expect.stringContaining(cause),
    })
    expect(await app.journal()).toEqual([])
  })
})

describe('state is a tree of limited size', () => {
  test('an object reached twice comes back as two', async () => {
    const page = await app.open('/limits')
    await page.command('share()')
    await page.command('compare()')
    expect(page.state.links).toHaveLength(2)
    expect(await app.journal()).toEqual([false])
  })

  test.each([
    ['loop()', '`links[0].next.next` leads back to an object that holds it'],
    ['deepen()', 'is nested more than 64 levels deep'],
    ['grow()', 'Its largest part is `text`'],
    ['lie()', '`count` should be a number, but is some other string'],
  ])('%s is an error that names the place, and the page goes on', async (command, cause) => {
    const page = await app.open('/limits')
    expect(await page.command(command)).toMatchObject({ status: 500 })
    await expect.poll(() => app.output).toContain(cause)
    expect(await page.command('touch()')).toMatchObject({
      status: 200,
      stateId: expect.any(String),
    })
  })

  test('patches cannot grow it past what a miss could resend', async () => {
    const page = await app.open('/limits')
    const links = { order: [{ add: Array.from({ length: 2000 }, () => ({ next: null })) }] }
    await page.command('touch()', { patch: { links } })
    const answer = await page.command('touch()', { patch: { text: 'x'.repeat(30_000) } })
    expect(answer).toMatchObject({ status: 413, error: 'too_large' })
    expect(await app.journal()).toEqual(['ran'])
  })
})

test('a type that cannot travel is a compile error that names the member', async () => {
  const members = {
    anything: 'any',
    callback: '() => void',
    later: 'Promise<string>',
    pattern: 'RegExp',
    alike: 'string | Date',
    untagged: '{ a: 1 } | { b: 2 }',
    base: 'Base',
    built: 'Built[]',
    open: '[string, ...number[]]',
    endless: 'Endless<string>',
  }
  const diagnostics = await diagnosticsOf({
    'app/bad.ts': `
      abstract class Base { name = '' }
      class Built { name = ''; constructor(seed: number) { this.name += seed } }
      interface Endless<T> { endless: Endless<T[]> | Map<string, Endless<Set<T>>> }
      export class Bad {\n${Object.entries(members)
        .map(([name, type]) => `${name}!: ${type}`)
        .join('\n')}\n}`,
    'views/index.dothtml': view('Bad', '<p></p>'),
  })
  const named = diagnostics.map(({ message }) => /\.(\w+)`/.exec(message)?.[1] ?? message)
  expect(new Set(named)).toEqual(new Set(Object.keys(members)))
})
