import { once } from 'node:events'
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import express from 'express'
import { afterAll, expect, test } from 'vitest'
import { App, CHECKOUT, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

let pets = [
  { id: 1, name: 'Rex' },
  { id: 2, name: 'Tom' },
]
const searches = []
let answerSlowSearch

const server = express()
  .use(express.json(), (request, response, next) => {
    for (const name of ['Origin', 'Headers', 'Methods'])
      response.set(`Access-Control-Allow-${name}`, '*')
    if (request.method === 'OPTIONS') response.end()
    else next()
  })
  .get('/pets', ({ query: { search } }, response) => {
    searches.push(search)
    const answer = () => response.json(pets.filter(({ name }) => name.includes(search)))
    if (search === 'R') answerSlowSearch = answer
    else if (search === 'broken') response.type('json').send('{')
    else answer()
  })
  .post('/pets', ({ body }, response) => {
    pets.push({ id: 7, ...body })
    response.status(201).json(pets.at(-1))
  })
  .delete('/pets/:id', ({ params }, response) => {
    pets = pets.filter(({ id }) => id !== Number(params.id))
    response.status(204).end()
  })
  .listen(0, '127.0.0.1')
await once(server, 'listening')
afterAll(() => server.close())
const API = `http://127.0.0.1:${server.address().port}`

const COMMON = {
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({
      restClients: { _pets: { module: 'browser/pets.ts', export: 'pets' } },
      contentSecurityPolicy: { 'connect-src': ['${API}'] },
    })`,
  // Made from pets/openapi.json by openapi-typescript.
  'browser/pets-api.d.ts': readFileSync(new URL('pets/pets-api.d.ts', import.meta.url)),
  'browser/pets.ts': `import createClient from 'openapi-fetch'
    import type { paths } from './pets-api'
    export const pets = createClient<paths>({ baseUrl: '${API}' })`,
  'app/home.ts': `export class Home { search = ''; version = 0; newId = 0; save() {} }`,
}

function withClientPackage(app) {
  for (const name of ['openapi-fetch', 'openapi-typescript-helpers'])
    cpSync(join(CHECKOUT, 'node_modules', name), join(app.root, 'node_modules', name), {
      recursive: true,
    })
  return app
}

const LIST = `_pets.GET('/pets', { params: { query: { search } } })`
const open = useBrowser()
const app = withClientPackage(
  useApp({
    ...COMMON,
    'views/index.dothtml': `@viewModel Home
      <dot:TextBox Text={value: search} UpdateTextOnInput />
      <p id="loading" IncludeInPage={value: _api.IsLoading(${LIST})}>Loading</p>
      <p id="any">{{value: _api.IsLoading}}</p>
      <p id="count">{{value: _api.RefreshOnChange(${LIST}, version).data.length}}</p>
      <dot:Repeater WrapperTagName="ul" DataSource={value: _api.RefreshOnEvent(${LIST}, 'pets').data}>
        <li Events.Click={staticCommand: _pets.DELETE('/pets/{id}', { params: { path: { id } } }); _api.PushEvent('pets')}>{{value: name}}</li>
      </dot:Repeater>
      <dot:Button Text="Add" Click={staticCommand: newId = _pets.POST('/pets', { body: { name: 'Kit' } }).data.id ?? 0; version++} />
      <output>{{value: newId}}</output>`,
  }),
)

test('bindings share a call, and follow its arguments, events and changes', async () => {
  const html = await (await fetch(app.url)).text()
  expect(html).toContain('>Loading<')
  expect(searches).toEqual([])

  const page = await open(app.url)
  await page.texts('li').toEqual(['Rex', 'Tom'])
  await page.text('#count').toBe('2')
  await page.texts('#loading').toEqual([])
  expect(searches).toEqual([''])

  await page.getByRole('button').click()
  await page.text('output').toBe('7')
  await page.texts('li').toEqual(['Rex', 'Tom', 'Kit'])
  await page.click('li:has-text("Tom")')
  await page.texts('li').toEqual(['Rex', 'Kit'])
  expect(searches).toEqual(['', '', ''])

  // The last answer stays while the next loads, and a late one replaces nothing.
  await page.fill('input[type=text]', 'R')
  await expect.poll(() => answerSlowSearch).toBeDefined()
  await page.texts('#loading, li').toEqual(['Loading', 'Rex', 'Kit'])
  await page.fill('input[type=text]', 'K')
  await page.texts('#loading, li').toEqual(['Kit'])
  await page.text('#any').toMatch(/true/i)
  answerSlowSearch()
  await page.text('#any').toMatch(/false/i)
  await page.texts('li').toEqual(['Kit'])

  await page.fill('input[type=text]', '')
  await page.texts('li').toEqual(['Rex', 'Kit'])
  expect(searches.slice(3)).toEqual(['R', 'K', ''])
  expect(page.posts).toEqual(['{"name":"Kit"}'])

  await page.fill('input[type=text]', 'broken')
  await page.waitForSelector('.dotwire-failure')
  await page.texts('#loading, li').toEqual([])
  expect(page.problems.splice(0)).toEqual([expect.stringContaining('JSON')])
})

test('calls are checked against the OpenAPI file', async () => {
  const faulty = withClientPackage(
    new App({
      ...COMMON,
      'views/index.dothtml': `@viewModel Home
{{value: _pets.GET('/pets', { params: { query: { search: 1 } } }).data.length}}
{{value: _pets.GET('/pets').data[0].nmae}}
<dot:Button Click={staticCommand: _pets.POST('/pets', { body: {} })} />
<dot:Button Click={command: _pets.GET('/pets')} />
<dot:Repeater DataSource={value: _pets.GET('/pets').data}><dot:Button Click={command: _root.save()} /></dot:Repeater>
{{value: _api.RefreshOnEvent(search, 'a')}}
{{value: _api.PushEvent('a')}}`,
    }),
  )
  const found = await faulty.check().finally(() => faulty.remove())
  expect(found.map(({ line, code }) => `${line} ${code}`)).toEqual([
    '2 type_error',
    '3 member_unknown',
    '4 type_error',
    '5 browser_only',
    '6 context_browser_only',
    '7 arguments_mismatch',
    '8 binding_has_side_effect',
  ])
})
