import { describe, expect, test } from 'vitest'
import { button, staticButton, useJournalApp, view } from '../server/helpers.js'
import { diagnosticsOf } from '../support/app.js'
import { Socket } from '../support/socket.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({ postBacksOverSocket: true })`,
  'app/offer.ts': `
    import { Bind, Direction, Protect, ProtectMode } from 'dotwire'
    import { note } from './journal.js'
    export class Rate { @Protect(ProtectMode.SignData) percent = 1 }
    export class Fixed { readonly kind = 'fixed'; @Protect(ProtectMode.SignData) amount = 1 }
    export class Capped { readonly kind = 'capped'; @Protect(ProtectMode.SignData) amount = 1 }
    export class Offer {
      @Protect(ProtectMode.SignData) price = 100
      @Protect(ProtectMode.SignData) discount = 5
      @Protect(ProtectMode.SignData) ceiling?: number = 7
      @Protect(ProtectMode.SignData) floor?: number
      @Protect(ProtectMode.SignData) supplier: { name: string } | null = { name: 'Ada' }
      @Protect(ProtectMode.EncryptData) margin = 9
      tax = new Rate()
      rebate = Object.assign(new Rate(), { percent: 50 })
      pair: [Rate, Rate] = [new Rate(), Object.assign(new Rate(), { percent: 2 })]
      byCountry: Record<string, Rate> = { cz: new Rate() }
      fee: Fixed | Capped = new Fixed()
      @Bind(Direction.IfInPostbackPath) aside = new Rate()
      init() { note('init') }
      accept() { note([this.price, this.discount, this.margin, this.aside.percent]) }
    }`,
  'views/index.dothtml': view(
    'Offer',
    `<div DataContext="{value: aside}">${button('_root.accept()')}</div>`,
  ),
  'views/other.dothtml': view('Offer', button('_root.accept()')),
})

const CHANGES = {
  'two signed members trade values': () => ({ price: 5, discount: 100 }),
  'two sealed objects trade members': ({ tax, rebate }) => ({ tax: rebate, rebate: tax }),
  'the items of a tuple trade places': ({ pair }) => ({ pair: pair.toReversed() }),
  'an item of a record gets another key': ({ byCountry }) => ({ byCountry: { de: byCountry.cz } }),
  'an optional member is left out': () => ({ ceiling: undefined }),
  'an absent member is added': () => ({ floor: 0 }),
  'a signed object becomes null': () => ({ supplier: null }),
  'an encrypted member is stated': () => ({ margin: 0 }),
  'an object claims another class of its union': ({ fee }) => ({ fee: { ...fee, kind: 'capped' } }),
  'a member that travels for its own commands changes': ({ aside }) => ({
    aside: { ...aside, percent: 0 },
  }),
}

/** In a patch, `[]` removes a member and `[value]` replaces it. */
const replacing = (members) =>
  Object.fromEntries(
    Object.entries(members).map(([name, value]) => [name, value === undefined ? [] : [value]]),
  )

const WAYS = {
  'in the whole state': (state, members) => ({ state: { ...state, ...members } }),
  'in a patch': (_, members) => ({ patch: replacing(members) }),
}

/** Sends the change over HTTP and over a socket, and gives what the app noted meanwhile. */
async function send(way, change) {
  const page = await app.open('/')
  const socket = await Socket.open(page)
  await app.takeJournal()
  const fields = WAYS[way](page.state, change(page.state))
  const errors = []
  for (const sender of [page, socket]) {
    errors.push((await sender.command('_root.accept()', fields)).error)
  }
  await socket.close()
  return { errors, journal: await app.journal() }
}

describe.each(Object.keys(WAYS))('%s, over HTTP and over a socket', (way) => {
  test('protected values that are sent as they were given are taken', async () => {
    const { journal } = await send(way, ({ price, tax }) => ({ price, tax }))
    expect(journal).toEqual(['init', [100, 5, 9, 1], 'init', [100, 5, 9, 1]])
  })

  test.each(Object.entries(CHANGES))('none of the app runs if %s', async (_, change) => {
    expect(await send(way, change)).toEqual({ errors: ['tampered', 'tampered'], journal: [] })
  })
})

test('a refused patch leaves nothing in the cached state', async () => {
  const page = await app.open('/')
  await page.command('_root.accept()', { patch: { price: 1 } })
  await page.command('_root.accept()')
  expect((await app.journal()).at(-1)).toEqual([100, 5, 9, 1])
})

test('a protected value is good for no other page of the same viewmodel', async () => {
  const { state, headers } = await app.open('/')
  const other = await app.open('/other', headers)
  expect(await other.command('_root.accept()', { state })).toMatchObject({ error: 'tampered' })
})

test('no argument can carry a protected value past its seal', async () => {
  const diagnostics = await diagnosticsOf({
    'app/page.ts': `
      import { AllowStaticCommand, Channel, Protect, ProtectMode } from 'dotwire'
      export class Rate { @Protect(ProtectMode.SignData) percent = 1 }
      export class Fee { @Protect(ProtectMode.SignData) amount = 1 }
      export const fees = new Channel<Fee>('fees')
      export class Page {
        rates = [{ rate: new Rate() }]
        hear(_fee: Fee) {}
        @AllowStaticCommand() static take(_rates: { rate: Rate }[]) {}
      }`,
    'views/call.dothtml': view('Page', staticButton('Page.take(rates)')),
    'views/push.dothtml': view(
      'Page',
      '<dot:Subscription Channel="{resource: fees}" Received="{command: hear}" />',
    ),
  })
  expect(diagnostics.map(({ message }) => message).join('\n')).toMatch(
    /Rate\.percent.*Fee\.amount/s,
  )
})
