import { statSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { diagnosticsOf } from '../support/app.js'
import { button, repeater, staticButton, useJournalApp, view } from './helpers.js'

/** Whether each is in the page, is in an answer, and is read back by a command outside it. */
const DIRECTIONS = {
  Both: [true, true, true],
  None: [false, false, false],
  ServerToClient: [true, true, false],
  ServerToClientFirstRequest: [true, false, false],
  ServerToClientPostback: [false, true, false],
  ClientToServer: [false, false, true],
  ClientToServerNotInPostbackPath: [false, false, true],
  ClientToServerInPostbackPath: [false, false, false],
  IfInPostbackPath: [true, true, false],
}
const IN_PATH = ['IfInPostbackPath', 'ClientToServerInPostbackPath']

const app = useJournalApp({
  'app/directions.ts': `
    import { Bind, Direction } from 'dotwire'
    import { note } from './journal.js'
    export class Directions {
      ${Object.keys(DIRECTIONS)
        .map((way) => `@Bind(Direction.${way}) ${way} = { text: 'first' }`)
        .join('\n')}
      report(_from?: string) {
        note(structuredClone({ ...this }))
        for (const member of Object.values(this)) member.text = 'answer'
      }
    }`,
  'views/directions.dothtml': view(
    'Directions',
    button('report()'),
    ...IN_PATH.map(
      (way) => `<div DataContext="{value: ${way}}">${button(`_root.report('${way}')`)}</div>`,
    ),
  ),
  'app/vault.ts': `
    import { Protect, ProtectMode } from 'dotwire'
    import { note } from './journal.js'
    class Line {
      quantity = 1
      @Protect(ProtectMode.SignData) price: number
      @Protect(ProtectMode.EncryptData) margin = ''
      constructor(public id: number) { this.price = id * 10 }
    }
    export class Vault {
      @Protect(ProtectMode.SignData) limits = { daily: 5, tags: ['a'] }
      @Protect(ProtectMode.EncryptData) pin: { code: string; since: Date } | null = null
      lines: Line[] = []
      saved: Line[] = []
      byCode = new Map([['a', new Line(1)], ['b', new Line(2)]])
      text = ''
      fill() {
        this.pin = { code: 'secret-pin', since: new Date(0) }
        this.lines = [1, 2].map((id) => Object.assign(new Line(id), { margin: 'secret-' + id }))
        this.limits.daily = 6
      }
      report() { note({ ...this }) }
    }`,
  'views/vault.dothtml': view(
    'Vault',
    repeater('lines', '{{value: price}}'),
    button('fill()'),
    button('report()'),
  ),
})

describe('@Bind', () => {
  const posting = (names) => Object.fromEntries(names.map((way) => [way, [{ text: 'posted' }]]))
  const ways = (object, text) => Object.keys(DIRECTIONS).filter((way) => object[way]?.text === text)
  const expected = (column) => Object.keys(DIRECTIONS).filter((way) => DIRECTIONS[way][column])
  const ALL = posting(Object.keys(DIRECTIONS).filter((way) => way !== 'None'))

  test('decides what the page holds, what is read back and what the answer holds', async () => {
    const page = await app.open('/directions')
    expect(ways(page.state, 'first')).toEqual(expected(0))
    await page.command('report()', { patch: ALL })
    expect(ways(page.state, 'answer')).toEqual(expected(1))
    expect(ways((await app.journal())[0], 'posted')).toEqual(expected(2))
  })

  test.each(IN_PATH)("%s is read if it leads to the command's data context", async (way) => {
    const page = await app.open('/directions')
    await page.command(`_root.report('${way}')`, { patch: ALL })
    expect(ways((await app.journal())[0], 'posted')).toEqual([...expected(2), way])
  })

  test('None cannot be posted', async () => {
    const page = await app.open('/directions')
    expect(await page.command('report()', { patch: posting(['None']) })).toMatchObject({
      status: 400,
      message: '`None` is not part of the state.',
    })
  })
})

const TAMPERED = { status: 400, error: 'tampered' }

async function filledVault(path = '/vault', headers = {}) {
  const page = await app.open(path, headers)
  await page.command('fill()')
  return page
}

describe('@Protect', () => {
  test('values come back, and follow their items through a reorder', async () => {
    const page = await filledVault()
    const lines = {
      0: { quantity: 3 },
      order: [
        [1, 1],
        [0, 1],
      ],
    }
    expect((await page.command('report()', { patch: { lines } })).patch).toBeUndefined()
    expect((await app.journal())[0]).toMatchObject({
      limits: { daily: 6 },
      pin: { code: 'secret-pin', since: '1970-01-01T00:00:00.000Z' },
      lines: [
        { id: 2, price: 20, margin: 'secret-2' },
        { id: 1, price: 10, margin: 'secret-1', quantity: 3 },
      ],
    })
  })

  test('an encrypted value is nowhere to be read', async () => {
    const page = await filledVault()
    const seals = [page.state, ...page.state.lines].map(({ $seal }) =>
      Buffer.from($seal, 'base64url'),
    )
    expect(page.html + page.script + JSON.stringify(page.state) + seals.join()).not.toMatch(
      /secret-|margin"|"pin"/,
    )
  })

  test.each([
    ['a signed value', () => ({ lines: { 0: { price: 1 } } })],
    ['a part of a signed value', () => ({ limits: { tags: { order: [] } } })],
    ['an encrypted value', () => ({ lines: { 0: { margin: 'mine' } } })],
    ["a protected item's key", () => ({ lines: { 0: { id: 7 } } })],
    ['the seal', ({ $seal }) => ({ $seal: `${$seal[0] === 'A' ? 'B' : 'A'}${$seal.slice(1)}` })],
    ['the seal, to nothing', () => ({ $seal: [] })],
    [
      "the seal, to another item's",
      ({ lines }) => ({ lines: { 0: { price: 20, $seal: lines[1].$seal } } }),
    ],
    ['the key of a map', () => ({ byCode: { 0: { 0: 'c' } } })],
    ['the property that holds an item', ({ lines }) => ({ saved: [[lines[0]]] })],
    ['a list, by an item with no seal', () => ({ saved: [[{ id: 3, quantity: 1, price: 0 }]] })],
  ])('a change to %s is refused', async (_, patchFor) => {
    const page = await filledVault()
    expect(await page.command('report()', { patch: patchFor(page.state) })).toMatchObject(TAMPERED)
    expect(await app.journal()).toEqual([])
  })

  test('state serves no other browser or address, from the cache or in full', async () => {
    const { state, stateId, headers } = await filledVault()
    for (const other of [await app.open('/vault'), await app.open('/vault?other', headers)]) {
      expect(await other.command('report()', { stateId })).toEqual({ status: 200, miss: true })
      expect(await other.command('report()', { state })).toMatchObject(TAMPERED)
    }
    expect(await app.journal()).toEqual([])
  })

  test('what would give a value away, or not protect it, does not compile', async () => {
    const diagnostics = await diagnosticsOf({
      'app/leaky.ts': `
        import { AllowStaticCommand, Bind, Direction, Protect, ProtectMode } from 'dotwire'
        export class Card { @Protect(ProtectMode.EncryptData) pin = '' }
        export class Leaky {
          card = new Card()
          @Protect(ProtectMode.SignData) @Bind(Direction.ServerToClient) oneWay = ''
          static unmarked() {}
        }
        export class Sender {
          card = new Card()
          @AllowStaticCommand() static send(_card: Card) {}
        }`,
      'views/index.dothtml': view('Leaky', '{{value: card.pin}}', staticButton('Leaky.unmarked()')),
      'views/call.dothtml': view('Sender', staticButton('Sender.send(card)')),
    })
    expect(diagnostics.map(({ message }) => message)).toEqual([
      expect.stringContaining('Leaky.oneWay'),
      expect.stringContaining('Card.pin'),
      expect.stringContaining('pin'),
      expect.stringContaining('unmarked'),
    ])
  })
})

describe('secrets', () => {
  test('the generated one is for its owner alone', () => {
    expect(statSync(join(app.root, 'data/secret')).mode & 0o777).toBe(0o600)
  })

  test('an open page outlives a restart', async () => {
    const page = await filledVault()
    await app.serve()
    expect(await page.command('report()')).toEqual({ status: 200, miss: true })
    expect(await app.journal()).toEqual([])
    await page.command('report()', { state: page.state })
    expect((await app.journal())[0].pin.code).toBe('secret-pin')
  })

  test('a page outlives a rotation while the old secret is listed, and moves to the new one', async () => {
    await app.serve('start', { DOTWIRE_SECRET: 'old' })
    const page = await filledVault()
    const before = page.state

    await app.serve('start', { DOTWIRE_SECRET: 'new, old' })
    expect(await page.command('report()', { state: before })).toMatchObject({ status: 200 })

    await app.serve('start', { DOTWIRE_SECRET: 'new' })
    const stale = await page.command('report()', { state: page.state })
    expect(stale).toMatchObject({ status: 403, error: 'stale_token' })
    page.token = stale.token
    expect(await page.command('report()', { state: before })).toMatchObject(TAMPERED)
    await page.command('report()', { state: page.state })
    expect((await app.journal()).map(({ pin }) => pin.code)).toEqual(['secret-pin'])
  })
})
