import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { openPage, startApp } from '../../dist/testing/index.js'
import { App } from '../support/app.js'

const FILES = {
  'model.json': JSON.stringify({
    entities: [
      {
        name: 'Shop.Order',
        access: 'public',
        properties: [
          { name: 'Title', isRequired: true },
          { name: 'Margin', serverOnly: true },
        ],
      },
    ],
  }),

  'app/entities.ts': `
import { Column, Entity, Repository, type Change, type IEntityHooks } from 'dotwire/entities'
import { Order } from '#rows'

class Welcome implements IEntityHooks<Account> {
  constructor(private orders: Repository<Order>) {}
  async afterCreate({ row }: Change<Account>) {
    await this.orders.asSystem().create({ title: 'Gift for ' + row.name, margin: 'low' })
  }
}

@Entity({ access: 'public', hooks: [Welcome], seed: [{ id: 1, name: 'Ada', pin: '1234', password: 'old' }] })
export class Account {
  id = 0
  name = ''
  @Column({ serverOnly: true }) pin = 'initial'
  @Column({ serverOnly: true }) since = new Date()
  @Column({ writeOnly: true }) password = ''
  cards: Card[] = []
}

@Entity({ access: 'public', seed: [{ id: 1, accountId: 1 }] })
export class Card { id = 0; account!: Account }

@Entity({ access: 'signedIn' }) export class Letter { id = 0 }
@Entity({ access: 'public', reference: true }) export class Region { id = 0; name = '' }`,

  'app/page.ts': `
import { inject } from 'dotwire'
import type { Repository } from 'dotwire/entities'
import { Country, Order } from '#rows'
import { Account, type Card, type Letter } from './entities.js'

export class Archive {
  constructor(readonly letters: Repository<Letter>) {}
}

class Editor<Row extends object> {
  constructor(protected readonly rows: Repository<Row>) {}
}

export class Page extends Editor<Account> {
  @inject() orders!: Repository<Order>
  @inject() countries!: Repository<Country>
  @inject() letters!: Repository<Letter>
  @inject() archive!: Archive
  @inject() cards!: Repository<Card>
  card: Card | null = null
  account: Account | null = null
  order = new Order()
  country = Object.assign(new Country(), { code: 'CZ' })
  seen = ''

  async edit() { this.account = await this.rows.get(1) }
  async save(asSystem: boolean) {
    const before = await this.rows.asSystem().get(1)
    await (asSystem ? this.rows.asSystem() : this.rows).save(this.account!)
    const { name, pin, password, since } = await this.rows.asSystem().get(1)
    this.seen = [name, pin, password, +since === +before.since].join()
  }
  async deal(isWhole: boolean) {
    if (this.card) await this.cards.save(this.card)
    this.card = await this.cards.get(1, { include: isWhole ? ['account'] : [] })
  }
  async place() {
    await this.orders.save(this.order)
    await this.countries.save(this.country)
    const stored = await this.orders.get(this.order.id)
    this.seen = [stored instanceof Order, stored.title, await this.countries.count()].join()
  }
  async count() {
    const tried = (letters: Repository<Letter>) => letters.count().catch((error: Error) => error.name)
    this.seen = [await tried(this.letters), await tried(this.archive.letters)].join()
  }
}`,

  'dotwire.config.ts': `
import { defineApp } from 'dotwire'
import { defineEntities } from 'dotwire/entities'
import { Archive } from './app/page.js'

export default defineApp({
  entities: defineEntities((model) => {
    model.entity('Country', { access: 'public' }).field('code', { key: true })
  }),
  services: (services) => void services.addSingleton(Archive),
})`,

  'views/index.dothtml': `@viewModel Page
<label>Name <dot:TextBox Text="{value: account.name}" /></label>
<label>Title <dot:TextBox Text="{value: order.title}" /></label>
<dot:Button Text="Edit" Click="{command: edit()}" />
<dot:Button Text="Save" Click="{command: save(false)}" />
<dot:Button Text="Force" Click="{command: save(true)}" />
<dot:Button Text="Place" Click="{command: place()}" />
<dot:Button Text="Count" Click="{command: count()}" />
<dot:Button Text="Deal" Click="{command: deal(false)}" />
<dot:Button Text="Whole" Click="{command: deal(true)}" />
<p>{{value: seen}}</p>`,
}

const source = new App(FILES)
let app
beforeAll(async () => {
  vi.stubEnv('DATABASE_URL', 'sqlite:real.sqlite')
  app = await startApp(source.root)
})
afterAll(async () => {
  vi.unstubAllEnvs()
  await app?.close()
  await source.remove()
})

const post = (path, body) =>
  fetch(app.url + path, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  })
const itemsAt = async (url) => (await (await fetch(url)).json()).items

test.each(['Save', 'Force'])(
  '%s after a round trip keeps what the browser never had',
  async (button) => {
    const page = await openPage(app, '/')
    await page.click('Edit')
    await page.type('Name', button)
    await page.click(button)
    expect(page.text('p')).toBe(`${button},1234,old,true`)
  },
)

test('a required relation travels and is saved, loaded or not', async () => {
  const page = await openPage(app, '/')
  await page.click('Deal')
  expect(page.state.card.account ?? null).toBeNull()
  await page.click('Whole')
  expect(page.state.card.account).toMatchObject({ id: 1, cards: [] })
  await page.click('Deal')
  expect(await itemsAt(`${app.url}/api/cards`)).toMatchObject([{ id: 1, accountId: 1 }])
})

test('derived classes have repositories, and rows are their instances', async () => {
  const page = await openPage(app, '/')
  await page.type('Title', 'Nails')
  await page.click('Place')
  expect(page.text('p')).toBe('true,Nails,1')
})

test("a derived class's blank values are no defaults for the API", async () => {
  expect((await post('/api/orders', {})).status).toBe(400)
})

test('a hook class gets its repository too', async () => {
  expect((await post('/api/accounts', { name: 'Bo' })).status).toBe(201)
  const orders = await itemsAt(`${app.url}/api/orders`)
  expect(orders.map(({ title }) => title)).toContain('Gift for Bo')
})

test("a singleton's repository never acts as the user whose request built it", async () => {
  const page = await openPage(app, '/', { user: { name: 'Ada' } })
  await page.click('Count')
  expect(page.text('p')).toBe('0,UnauthorizedError')
})

test('each test app has a database of its own, with stand-ins for reference tables', async () => {
  await post('/api/accounts', { name: 'Cy' })
  const other = await startApp(source.root)
  onTestFinished(() => other.close())
  expect(await itemsAt(`${other.url}/api/accounts`)).toMatchObject([{ name: 'Ada' }])
  expect(await itemsAt(`${other.url}/api/regions`)).toEqual([])
  for (const file of ['data/app.sqlite', 'real.sqlite'])
    expect(existsSync(join(source.root, file))).toBe(false)
})
