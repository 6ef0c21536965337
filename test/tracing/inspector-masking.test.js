import { afterAll, beforeAll, expect, test } from 'vitest'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'
import { club, postJson } from './club.js'

const open = useBrowser()

/** Whatever must not be shown has `hush` in it. */
const app = new App(
  {
    ...club(),
    'app/vault.ts': `import { AllowStaticCommand, Protect, ProtectMode, Sensitive } from 'dotwire'
      @Sensitive() export class Card { number = 'hush-card' }
      export class Locks {
        @AllowStaticCommand() static open(door: string, @Sensitive() code: string, password: string) { return door }
        @AllowStaticCommand() @Sensitive() static issue() { return 'hush-issued' }
      }
      export class Vault {
        plain = 'shown'
        pin = ''
        puk = 'hush-puk'
        @Protect(ProtectMode.SignData) signed = 'hush-signed'
        @Protect(ProtectMode.EncryptData) encrypted = 'hush-encrypted'
        @Sensitive() notes: Record<string, string> = { 'hush-key': 'hush-note' }
        card = new Card()
        headers = new Map([['Authorization', 'hush-map']])
        accounts = [{ user: 'ada', password: 'hush-nested' }]
        turn() {
          this.signed += '!'
          this.notes['hush-new'] = 'hush'
          this.card.number += '!'
          this.headers.set('Authorization', 'hush-again')
          this.accounts = [{ user: 'bo', password: 'hush-added' }]
        }
      }`,
    'views/controls/Keypad.dotcontrol': `@viewModel object
      @property string Digits
      <dot:TextBox Type="Password" Text="{value: _control.Digits}" />`,
    'views/vault.dothtml': `@viewModel Vault
      @route vault/{resetToken}
      <dot:TextBox Type="Password" Text="{value: pin}" />
      <cc:Keypad Digits="{value: puk}" />
      <dot:Button Text="Turn" Click="{command: turn()}" />
      <dot:Button Text="Open" Click="{staticCommand: Locks.open(plain, pin, pin)}" />
      <dot:Button Text="Issue" Click="{staticCommand: Locks.issue()}" />`,
  },
  { admin: true },
)
beforeAll(async () => {
  await app.serve('dev', { DOTWIRE_ADMIN_PASSWORD: 'hush-admin-1' })
  await fetch(`${app.url}/_dotwire/inspector`)
}, 300_000)
afterAll(() => app.remove())

/** All that the inspector holds of the requests that `act` makes, as JSON. */
async function recorded(act) {
  const inspector = await Session.open(`${app.url}/_dotwire/inspector`)
  await inspector.command('clear()')
  await act()
  await inspector.command('refresh()')
  const all = []
  for (const { id } of inspector.state.requests) {
    await inspector.command('refresh()', { patch: { picked: id } })
    all.push(inspector.state.shown)
  }
  return JSON.stringify(all)
}

const leaksIn = (text) => text.match(/.{0,60}hush.{0,20}/g) ?? []

test('masks protected and sensitive state, password boxes and the address', async () => {
  const text = await recorded(async () => {
    const page = await Session.open(`${app.url}/vault/hush%20route?api_key=hush-query&page=2`)
    await page.command('turn()', { patch: { pin: 'hush-pin', plain: 'typed' } })
    await page.command('turn()', { state: page.state })
  })
  for (const shown of [
    '/vault/***?api_key=***&page=2',
    'typed',
    'bo',
    '"path":"pin"',
    'The whole state',
  ])
    expect(text).toContain(shown)
  expect(leaksIn(text)).toEqual([])
})

test("masks a static command's arguments and result", async () => {
  const text = await recorded(async () => {
    const page = await Session.open(`${app.url}/vault/x`)
    await page.call('Locks.open', ['front door', 'hush-code', 'hush-password'])
    await page.call('Locks.issue', [])
  })
  for (const shown of ['front door', '"path":"code"', 'Locks.issue()'])
    expect(text).toContain(shown)
  expect(leaksIn(text)).toEqual([])
})

test("masks the API's passwords and tokens", async () => {
  let tokens
  const text = await recorded(async () => {
    const response = await postJson(`${app.url}/api/account/login`, {
      userName: 'admin',
      password: 'hush-admin-1',
    })
    tokens = Object.values(await response.json()).filter((value) => value.length > 20)
  })
  expect(tokens).not.toEqual([])
  expect(text).toContain('admin')
  for (const secret of ['hush', ...tokens]) expect(text).not.toContain(secret.slice(0, 30))
})

test("masks what is typed into the admin's password boxes", async () => {
  const text = await recorded(async () => {
    const page = await open(`${app.url}/admin/change-password`)
    await page.getByLabel('User name').fill('admin')
    await page.fill('[type=password]', 'hush-admin-1')
    await page.keyboard.press('Enter')
    for (const id of ['current', 'new', 'repeated'])
      await page.fill(`#${id}`, `hush-${id}-password`)
    await page.keyboard.press('Enter')
    await page.text('#repeated-error').not.toBe('')
  })
  for (const shown of ['"path":"repeated"', 'select ']) expect(text).toContain(shown)
  expect(leaksIn(text)).toEqual([])
})
