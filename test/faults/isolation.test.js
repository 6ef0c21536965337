import { beforeAll, afterAll, describe, expect, test } from 'vitest'
import { button, staticButton, view } from '../server/helpers.js'
import { useApp } from '../support/app.js'
import { Session } from '../support/session.js'
import { Socket } from '../support/socket.js'

const USERS = 50
const CULTURES = ['en-US', 'cs-CZ', 'de-DE', 'fr-FR', 'en-IN', 'de-CH', 'pt-BR']
const ZONES = Array.from({ length: 11 }, (_, index) => `Etc/GMT-${index + 1}`)
const INSTANT = '2030-01-01T00:00:00.000Z'

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { Transaction } from './app/account.js'
    export default defineApp({
      postBacksOverSocket: true,
      cultures: ${JSON.stringify(CULTURES)},
      middleware: [(request, _response, next) => {
        request.user = { id: request.get('x-user')! } as never
        next()
      }],
      services(services) { services.addScoped(Transaction) },
    })`,
  'app/barrier.ts': `
    let waiting: (() => void)[] = []
    /** Holds each request until every user's has come this far, and lets them go in another order. */
    export function everyone(): Promise<void> {
      return new Promise((resolve) => {
        if (waiting.push(resolve) < ${USERS}) return
        for (const release of waiting.reverse()) setImmediate(release)
        waiting = []
      })
    }`,
  'app/account.ts': `
    import { AllowStaticCommand, Protect, ProtectMode, ReadOnly, RequestContext, ViewModelBase } from 'dotwire'
    import { everyone } from './barrier.js'

    const idOf = (context: RequestContext) => (context.user as { id: string }).id

    export class Transaction { writes: string[] = [] }
    export class Card { @ReadOnly() holder = '' }
    export class Ledger {
      constructor(private transaction: Transaction, private context: RequestContext) {}
      async write(step: string) {
        await everyone()
        const { culture, timeZone } = this.context
        this.transaction.writes.push([step, idOf(this.context), culture, timeZone].join(' '))
      }
      @AllowStaticCommand() async charge(card: Card, note: string) {
        await this.write('charge')
        await this.write(card.holder + ' ' + note)
        return this.context.services.resolve(Transaction).writes
      }
    }

    /** Every viewmodel starts out with this very object. */
    const DEFAULTS = { note: '' }

    export class Account extends ViewModelBase {
      draft = DEFAULTS
      saved: string[] = []
      writes: string[] = []
      amount = 1234567.5
      instant = new Date('${INSTANT}')
      card = new Card()
      @Protect(ProtectMode.SignData) owner = ''
      @Protect(ProtectMode.EncryptData) pin = ''
      constructor(private ledger: Ledger, private transaction: Transaction) { super() }

      override async init() {
        const { context } = this
        if (!context.isPostBack) {
          context.changeTimeZone(context.request.get('x-zone')!)
          this.owner = this.card.holder = idOf(context)
          this.pin = 'pin of ' + this.owner
        }
        await this.ledger.write('init')
      }
      override async load() { await this.ledger.write('load') }
      async save() {
        await this.ledger.write('save')
        this.saved.push([this.draft.note, this.owner, this.pin, this.card.holder].join())
      }
      override async preRender() {
        await this.ledger.write('preRender')
        this.writes = this.transaction.writes
      }
    }`,
  'views/index.dothtml': view(
    'Account',
    '@service ledger = Ledger',
    '<p>{{value: amount.ToString("n1")}}|{{value: instant.ToString("HH")}}|{{value: owner}}</p>',
    button('save()'),
    staticButton('writes = ledger.charge(card, draft.note).Result'),
  ),
})

const users = Array.from({ length: USERS }, (_, index) => ({
  index,
  id: `user${index}`,
  culture: CULTURES[index % CULTURES.length],
  zone: ZONES[index % ZONES.length],
}))

/** No request ends before all have passed each step, so all are under way together. */
const all = (act) => Promise.all(users.map(act))
const writesOf = ({ id, culture, zone }, ...steps) =>
  steps.map((step) => `${step} ${id} ${culture} ${zone}`)

beforeAll(() =>
  all(async (user) => {
    const headers = { 'x-user': user.id, 'x-zone': user.zone, 'accept-language': user.culture }
    user.page = await Session.open(app.url, headers)
    user.first = user.page.state
    user.socket = await Socket.open(user.page)
  }),
)
afterAll(() => all(({ socket }) => socket?.close()))

test('each of 50 pages that load together has its own user, services, culture and zone', () => {
  for (const user of users) {
    const { page, first, id, culture, index } = user
    expect(first.writes).toEqual(writesOf(user, 'init', 'load', 'preRender'))
    const amount = new Intl.NumberFormat(culture).format(1234567.5)
    const hour = `${(index % ZONES.length) + 1}`.padStart(2, '0')
    expect(/<p\b.*?<\/p>/s.exec(page.html)[0].replace(/<.*?>/g, '').replaceAll('&#39;', "'")).toBe(
      `${amount}|${hour}|${id}`,
    )
    expect(new Set(page.html.match(/user\d+/g))).toEqual(new Set([id]))
  }
})

describe.each([
  ['HTTP', ({ page }) => page],
  ['sockets', ({ socket }) => socket],
  ['both', ({ page, socket, index }) => (index % 2 ? page : socket)],
])('over %s', (_, senderOf) => {
  test('their commands see nothing of each other, from the cache or in full', async () => {
    const save = (user, fields) => senderOf(user).command('save()', fields)
    const expectOwn = (user, { patch }, note) => {
      const { id } = user
      expect(patch.saved.order.at(-1)).toEqual({ add: [`${note},${id},pin of ${id},${id}`] })
      expect(new Set(JSON.stringify(patch).match(/user\d+/g))).toEqual(new Set([id]))
    }
    await all(async (user) => {
      const [first, second] = [`first of ${user.id}`, `second of ${user.id}`]
      const writes = { order: [{ add: writesOf(user, 'init', 'load', 'save', 'preRender') }] }
      const state = { ...user.first, writes: [], draft: { note: first } }
      const inFull = await save(user, { state })
      const patched = await save(user, { patch: { writes: [[]], draft: { note: second } } })
      expectOwn(user, inFull, first)
      expectOwn(user, patched, second)
      expect([inFull.patch.writes, patched.patch.writes]).toEqual([writes, writes])
    })
  })

  test('nor do their static commands', () =>
    all(async (user) => {
      const { result } = await senderOf(user).call('writes = ledger', [user.first.card, 'note'])
      expect(result).toEqual(writesOf(user, 'charge', `${user.id} note`))
    }))

  test("none can use the next one's cached state, signed values or token", () =>
    all(async (user) => {
      const sender = senderOf(user)
      const { first: theirs, page } = users[(user.index + 1) % USERS]
      const save = (fields) => sender.command('save()', fields)
      const { owner, $seal, card } = theirs

      expect(await save({ stateId: page.stateId })).toMatchObject({ miss: true })
      for (const answer of [
        await save({ state: theirs }),
        await save({ state: { ...user.first, owner, $seal } }),
        await save({ state: { ...user.first, card } }),
        await sender.call('writes = ledger', [card, '']),
      ]) {
        expect(answer).toMatchObject({ status: 400, error: 'tampered' })
      }
      const token = sender === user.page ? { 'x-dotwire-token': page.token } : page.token
      expect(await sender.post({}, token)).toMatchObject({ error: 'stale_token' })
    }))
})

test('the object that all viewmodels start with has kept no one’s input', async () => {
  const pages = await all(({ page }) => Session.open(app.url, page.headers))
  expect(pages.map(({ state }) => state.draft)).toEqual(users.map(() => ({ note: '' })))
})
