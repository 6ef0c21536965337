import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest'
import { ENV, login } from '../entities/accounts/support.js'
import { App } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { openAs } from '../support/shop.js'
import { button, HEADERS, NAMES, queryOf, SUMMARY } from './support.js'

const MODEL = {
  enums: [{ name: 'Stage', values: [{ name: 'OnHold' }, { name: 'Done' }] }],
  entities: [
    { name: 'Site', displayProperty: 'Name', properties: [{ name: 'Name' }] },
    {
      name: 'Visit',
      ui: { pageTitle: 'Texts.Visits' },
      properties: [
        { name: 'Title' },
        { name: 'Stage', type: 'enum', enumType: 'Stage' },
        { name: 'Fee', type: 'decimal' },
        { name: 'StartsAt', type: 'datetime' },
        { name: 'SiteId', foreignKey: { entityName: 'Site' } },
      ],
    },
  ],
}

/** It takes the admin's names, has strict and odd options, guards everything, and speaks Czech. */
const FILES = {
  'model.json': JSON.stringify(MODEL),
  'tsconfig.json': JSON.stringify({
    compilerOptions: {
      target: 'es2020',
      lib: ['es2020'],
      noImplicitAny: false,
      exactOptionalPropertyTypes: true,
      noUncheckedIndexedAccess: true,
    },
  }),
  'dotwire.config.ts': `import { Authorize, defineApp } from 'dotwire'
    import { defineEntities } from 'dotwire/entities'
    export default defineApp({
      entities: defineEntities((model) => {
        model.entity('Site')
          .field('story', { display: { hint: 'RichText' } })
          .field('pin', { display: { hint: 'Password' } })
      }),
      filters: [Authorize()],
      cultures: ['cs-CZ'],
      timeZone: 'Europe/Prague',
      controls: { admin: 'parts' },
    })`,
  'parts/Heading.dotcontrol': '@viewModel object\n<h1>Own heading</h1>',
  'app/pages.ts': `export class ListPage { count = 0; add() { this.count++ } }
    export class AdminViewModel {}
    export class Notice {}`,
  'views/index.dothtml': `@viewModel ListPage
    <admin:Heading /><dot:Button Text="{value: count}" Click="{command: add()}" />`,
  'resources/Texts.json': '{ "Visits": "Visits" }',
  'resources/Texts.cs.json': '{ "Visits": "Návštěvy" }',
  'resources/PropertyDisplayNames.json': '{ "Visit_Fee": "Fee", "Stage_OnHold": "On hold" }',
  'resources/PropertyDisplayNames.cs.json':
    '{ "Visit_Fee": "Poplatek", "Stage_OnHold": "Odloženo" }',
  'resources/Dotwire.cs.json': '{ "AdminList": { "Range": "{0:n0}–{1:n0} z {2:n0}" } }',
}

const app = new App(FILES, { admin: true })
const open = useBrowser()
const as = (path) => openAs(open, 'admin', app.url + path)
let api
beforeAll(async () => {
  await (await app.build()).serve('start', ENV)
  api = await login(app, 'admin')
})
afterAll(() => app.remove())

const manifestOf = ({ root }) => JSON.parse(readFileSync(`${root}/.dotwire/manifest.json`, 'utf8'))

test("the app's own page keeps its classes and controls, and its guard leads to the sign-in", async () => {
  const page = await as('/')
  await page.text('h1').toBe('Own heading')
  await button(page, '0').click()
  await button(page, '1').waitFor()
})

test('with `admin: false` there is none, and that page has the very same scripts', async () => {
  const without = new App(
    { ...FILES, 'model.json': JSON.stringify({ ...MODEL, admin: false }) },
    { admin: true },
  )
  onTestFinished(() => without.remove())
  const { pages } = manifestOf(await without.build())
  expect(pages.map(({ scripts }) => scripts)).toEqual([manifestOf(app).pages[0].scripts])
})

test("a model.json's menu has only the entities with a pageTitle", async () => {
  const page = await as('/admin')
  await page.texts('.menu ul:first-of-type a').toEqual(['Návštěvy'])
})

test("labels, enums and values are in the user's language, and days in the app's time zone", async () => {
  await api.create('visits', {
    title: 'Late',
    stage: 'OnHold',
    fee: '1234.5',
    startsAt: '2026-03-01T23:30:00Z',
  })
  await api.create('visits', { title: 'Early', startsAt: '2026-03-01T22:30:00Z' })
  const page = await as('/admin/visits')
  await button(page, 'Filters').click()
  await page.getByRole('group', { name: 'Starts at' }).getByLabel('From').fill('2026-03-02')
  await page.text(SUMMARY).toBe('1–1 z 1')
  expect(queryOf(page)).toEqual({ filter: 'startsAt>=2026-03-01T23:00:00.000Z' })
  await page.texts(HEADERS).toEqual(['Title', 'Stage', 'Poplatek', 'Starts at', 'Site'])
  await page
    .texts('tbody td')
    .toEqual([
      '',
      'Late',
      'Odloženo',
      '1234,5',
      expect.stringMatching(/^0?2\. ?0?3\. ?2026 0:30$/),
      '',
      '',
    ])
})

test('a message calls a field what its column is called', async () => {
  const { body } = await api.post('visits', { fee: 'much' })
  expect(body.errors.fee).toEqual([expect.stringMatching(/^Poplatek /)])
})

test('a list follows a hint in any letter case, as a form does', async () => {
  await api.create('sites', { name: 'Mill', story: '<p>An <b>old</b> one</p>', pin: '1234' })
  const page = await as('/admin/sites?search=Mill&columns=story,pin')
  await page.texts('tbody td').toEqual(['', 'An old one', ''])
})

test('among many rows, a reference is filtered by a part of its name, and counting stops', async () => {
  for (let batch = 0; batch < 11; batch++) {
    const sites = Array.from({ length: 950 }, (_, index) => ({ name: `Site ${batch}-${index}` }))
    expect((await api.post('sites/bulk', sites)).status).toBe(200)
  }
  const site = await api.create('sites', { name: 'Quarry' })
  await api.create('visits', { title: 'Blasting', siteId: site.id })
  const page = await as('/admin/visits')
  await button(page, 'Filters').click()
  await page.locator('.list-filters').getByLabel('Site').fill('quar')
  await page.keyboard.press('Enter')
  await page.texts(NAMES).toEqual(['Blasting'])

  await page.goto(`${app.url}/admin/sites?search=site`)
  await page.text(SUMMARY).toBe('1–25 of more than 10 000')
  await page.goto(`${app.url}/admin/sites?search=site&page=20`)
  await page.text(SUMMARY).toBe('476–500 z 10 450')
})
