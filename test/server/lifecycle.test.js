import { describe, expect, test } from 'vitest'
import { button, repeater, staticButton, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'app/hooks.ts': `
    import { setTimeout } from 'node:timers/promises'
    import { ViewModelBase } from 'dotwire'
    import { note } from './journal.js'
    class Part extends ViewModelBase {
      constructor(public name: string) { super() }
      override async init() { await setTimeout(1); note('init ' + this.name) }
      override async load() { await setTimeout(1); note('load ' + this.name) }
      override async preRender() { await setTimeout(1); note('preRender ' + this.name) }
      path() { return this.context.request.path }
    }
    export class Parent extends Part {
      header = new Part('header')
      rows = [new Part('row')]
      constructor() { super('parent') }
      async add() { await setTimeout(1); note('command'); this.rows.push(new Part('new')) }
    }
    export class Eager extends ViewModelBase {
      groups = [{ part: new Part('deep') }]
      path = ''
      override init() { this.path = this.groups[0]!.part.path() }
    }
    export class Plain {
      count = 0
      private visits = 0
      protected secret = 'protected-secret'
      async load() { await setTimeout(1); note(++this.visits) }
      preRender() { this.count++ }
      get double() { return this.count * 2 }
      get unnamed() { return 'getter-secret' }
      look() {}
    }`,
  'views/parent.dothtml': view('Parent', button('add()')),
  'views/eager.dothtml': view('Eager', '<p></p>'),
  'views/plain.dothtml': view('Plain', '<p>{{value: double}}</p>', button('look()')),

  'app/lists.ts': `
    import { AllowStaticCommand, Bind, Direction, Key, RequestContext, ViewModelBase } from 'dotwire'
    import { note } from './journal.js'
    class Product { constructor(@Key() public sku: string) {} }
    export class Lists extends ViewModelBase {
      keyed = [{ id: 1 }, { id: 2 }, { id: 3 }]
      products = [new Product('a'), new Product('b')]
      keyless = [{ name: 'a' }, { name: 'b' }]
      words = ['a', 'b']
      stock = new Map([['a', { count: 1 }], ['b', { count: 2 }]])
      tags = new Set([{ name: 'a' }, { name: 'b' }])
      groups = [{ id: 1, items: [{ id: 11 }] }, { id: 2, items: [{ id: 21 }, { id: 22 }] }]
      @Bind(Direction.ServerToClient) oneWay = [{ id: 1 }, { id: 2 }]
      onLoad: 'keep' | 'reverse' | 'reload' | 'drop' | 'double' = 'keep'
      override load() {
        if (this.onLoad === 'keep') return
        const change = <T>(items: Iterable<T>): T[] => {
          const list = [...items].reverse()
          if (this.onLoad === 'reverse') return list
          const copies = structuredClone(list)
          if (this.onLoad === 'double') return [...copies, ...structuredClone(list)].filter((_, i) => i !== 1)
          return this.onLoad === 'drop' ? copies.slice(-1) : copies
        }
        this.keyed = change(this.keyed)
        this.products = change(this.products)
        this.keyless = change(this.keyless)
        this.words = change(this.words)
        this.stock = new Map(change(this.stock))
        this.tags = new Set(change(this.tags))
        this.groups = change(this.groups)
        this.oneWay = change(this.oneWay)
      }
      pick(_list: string, item: unknown) { note(item) }
      rotate() { this.keyless.push(this.keyless.shift()!); this.keyless[0]!.name = 'c' }
    }

    export class Rights {
      constructor(private context: RequestContext) {}
      get isAdmin() { return this.context.request.get('x-role') === 'admin' }
      @AllowStaticCommand() purge() { note('purged') }
      @AllowStaticCommand() audit() { note('audited') }
    }
    export class Branches {
      constructor(private rights: Rights) {}
      get isAdmin() { return this.rights.isAdmin }
      erase() { note('erased') }
    }`,
  'views/lists.dothtml': view(
    'Lists',
    ...['keyed', 'products', 'keyless', 'words', 'stock', 'tags', 'oneWay'].map((list) =>
      repeater(list, button(`_root.pick('${list}', _this)`)),
    ),
    repeater('groups', repeater('items', button(`_root.pick('groups', [_parent.id, id])`))),
    button('rotate()'),
  ),
  'views/branches.dothtml': view(
    'Branches',
    '@service access = Rights',
    `<div IncludeInPage="{resource: isAdmin}">admin-only ${button('erase()')} ${staticButton('access.audit()')}</div>`,
    `<div IncludeInPage="{resource: access.isAdmin}">${staticButton('access.purge()')}</div>`,
  ),
})

describe('hooks', () => {
  const each = (hook, ...names) => names.map((name) => `${hook} ${name}`)

  test('are awaited, on parents before children', async () => {
    await app.open('/parent')
    expect(await app.journal()).toEqual(
      ['init', 'load', 'preRender'].flatMap((hook) => each(hook, 'parent', 'header', 'row')),
    )
  })

  test('init sees no posted value, load does, and the command comes before preRender', async () => {
    const page = await app.open('/parent')
    await app.takeJournal()
    await page.command('add()', { patch: { header: { name: 'H' }, rows: { 0: { name: 'R' } } } })
    expect(await app.journal()).toEqual([
      ...each('init', 'parent', 'header', 'row'),
      ...each('load', 'parent', 'H', 'R'),
      'command',
      ...each('preRender', 'parent', 'H', 'R', 'new'),
    ])
  })

  test("a parent's hook can use the context of any viewmodel below it", async () => {
    expect((await app.open('/eager')).state.path).toBe('/eager')
  })

  test('run on a plain class, whose private members start afresh and stay home', async () => {
    const page = await app.open('/plain')
    await page.command('look()')
    expect(await app.journal()).toEqual([1, 1])
    expect(page.html + page.script).not.toContain('-secret')
  })

  test('a named getter is computed after preRender, and never read back', async () => {
    const page = await app.open('/plain')
    expect(page.state).toEqual({ count: 1, double: 2 })
    await page.command('look()', { patch: { count: 4, double: 99 } })
    expect(page.state).toEqual({ count: 5, double: 10 })
  })
})

describe("a command's item", () => {
  const pick = async (list, onLoad, ...items) => {
    const page = await app.open('/lists')
    const answer = await page.command(`_root.pick('${list}'`, { items, patch: { onLoad } })
    const picked = await app.takeJournal()
    return answer.status === 200 ? picked[0] : [answer.status, answer.error, ...picked]
  }
  const GONE = [409, 'item_gone']

  test.each([
    ['keyed', [2, 3], { id: 3 }, { id: 3 }],
    ['oneWay', [1, 2], { id: 2 }, { id: 2 }],
    ['products', [1, 'b'], { sku: 'b' }, { sku: 'b' }],
    ['words', [1], 'b', 'b'],
    ['stock', [1], ['b', { count: 2 }], ['b', { count: 2 }]],
    ['keyless', [1], { name: 'b' }, GONE],
    ['tags', [1], { name: 'b' }, GONE],
  ])('in %s is the same one or none, whatever load does', async (list, step, item, reloaded) => {
    expect(await pick(list, 'keep', step)).toEqual(item)
    expect(await pick(list, 'reverse', step)).toEqual(item)
    expect(await pick(list, 'reload', step)).toEqual(reloaded)
    expect(await pick(list, 'drop', step)).toEqual(GONE)
  })

  test('is found through nested lists', async () => {
    expect(await pick('groups', 'reload', [1, 2], [1, 22])).toEqual([2, 22])
  })

  test('is refused if its key is no longer unique', async () => {
    expect(await pick('keyed', 'double', [3, 3])).toEqual(GONE)
  })

  test('is refused for steps that lead nowhere', async () => {
    expect(await pick('keyless', 'keep', [2])).toEqual(GONE)
    expect(await pick('keyless', 'keep', [-1])).toEqual(GONE)
    expect(await pick('keyless', 'keep')).toEqual([400, 'malformed'])
  })

  test('keeps its identity in the patch when the command moves it', async () => {
    const page = await app.open('/lists')
    const { patch } = await page.command('rotate()')
    expect(patch).toEqual({
      keyless: {
        1: { name: 'c' },
        order: [
          [1, 1],
          [0, 1],
        ],
      },
    })
  })
})

describe('a branch that a resource condition hides', () => {
  const ADMIN = { 'x-role': 'admin' }
  const grantsOf = (page) => JSON.stringify(page.resources).match(/[\w-]{27}/g)
  const NOT_SHOWN = { status: 403, error: 'not_shown' }

  test('reaches the browser in no form', async () => {
    const [admin, guest] = [await app.open('/branches', ADMIN), await app.open('/branches')]
    for (const trace of ['admin-only', admin.idOf('erase()'), admin.idOf('access.purge()')]) {
      expect(guest.html + guest.script).not.toContain(trace)
    }
  })

  test('has its condition evaluated again for a command', async () => {
    const page = await app.open('/branches', ADMIN)
    expect(await page.command('erase()', {}, { 'x-role': 'guest' })).toMatchObject(NOT_SHOWN)
    expect(await app.journal()).toEqual([])
    await page.command('erase()')
    expect(await app.journal()).toEqual(['erased'])
  })

  test('refuses a static call from a browser that was not shown it', async () => {
    const [admin, guest] = [await app.open('/branches', ADMIN), await app.open('/branches')]
    const [grant, otherGrant] = grantsOf(admin)
    const call = { call: admin.idOf('access.audit()'), args: [] }
    expect(await guest.post(call)).toMatchObject(NOT_SHOWN)
    expect(await guest.post({ ...call, grant })).toMatchObject(NOT_SHOWN)
    expect(await admin.post({ ...call, grant: otherGrant })).toMatchObject(NOT_SHOWN)
    await admin.post({ ...call, grant })
    expect(await app.journal()).toEqual(['audited'])
  })

  test('tests a condition that reads no viewmodel again for a static call', async () => {
    const page = await app.open('/branches', ADMIN)
    const call = { call: page.idOf('access.purge()'), args: [], grant: grantsOf(page)[1] }
    expect(await page.post(call, { 'x-role': 'guest' })).toMatchObject(NOT_SHOWN)
    await page.post(call)
    expect(await app.journal()).toEqual(['purged'])
  })
})
