import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import { afterAll, describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const LIBRARY = `(window.order ??= []).push('library')`
const INTEGRITY = `sha384-${createHash('sha384').update(LIBRARY).digest('base64')}`
const PIXEL = Buffer.from('R0lGODlhAQABAIAAAP///wAAACwAAAAAAQABAAACAkQBADs=', 'base64')

const otherSite = createServer(({ url }, response) => {
  const isStyle = url.startsWith('/theme.css')
  response.setHeader('Access-Control-Allow-Origin', '*')
  response.setHeader('Content-Type', isStyle ? 'text/css' : 'text/javascript')
  response.end(isStyle ? 'h1 { font-size: 11px }' : LIBRARY)
}).listen(0, '127.0.0.1')
await once(otherSite, 'listening')
afterAll(() => otherSite.close())
const OTHER = `http://127.0.0.1:${otherSite.address().port}`

const config = (resources) => `import { defineApp } from 'dotwire'
export default defineApp({
  resources: {
${resources}
  },
})`

const open = useBrowser()

describe('a built app', () => {
  const app = useApp({
    'dotwire.config.ts': config(`
      site: { source: 'styles/site.css', dependencies: ['theme'] },
      theme: '${OTHER}/theme.css?v=1',
      library: { source: '${OTHER}/library.js', integrity: '${INTEGRITY}' },
      legacy: { source: 'old/legacy.js', kind: 'script', dependencies: ['library'] },
      widgets: { source: 'browser/widgets.ts', dependencies: ['legacy', 'knockout'] },
      admin: { source: 'tiny-grid/grid.css', dependencies: ['site'] },`),
    'styles/site.css': `@import './colors.css';
      h1 { background: url(./pixel.gif) } p { background: url(/public.gif) }`,
    'styles/colors.css': 'h1 { color: rgb(1, 2, 3) }',
    'styles/pixel.gif': PIXEL,
    'public/public.gif': PIXEL,
    'node_modules/tiny-grid/grid.css': '.grid { display: grid }',
    'old/legacy.js': `var legacyName = 'legacy'; window.order.push(legacyName)`,
    'browser/assets.d.ts': `declare module '*.css'
      declare module '*.gif' { const address: string; export default address }`,
    'browser/widgets.css': 'h1 { font-style: italic }',
    'browser/widgets.ts': `import ko from 'knockout'
      import './widgets.css'
      import pixel from '../styles/pixel.gif'
      const globals = window as any
      globals.order.push('widgets ' + (globals.ko === ko))
      globals.pixel = pixel
      globals.wasStarted = ko.dataFor(document.documentElement) !== undefined`,
    'app/home.ts': `import { ViewModelBase } from 'dotwire'
      export class Home extends ViewModelBase {
        rows = [1, 2]
        get isAdmin() { return this.context.request.query['admin'] === '1' }
      }`,
    'views/index.dothtml': `@viewModel Home
      <dot:InlineScript Dependencies="widgets, legacy">
        if (1 < 2) order.push('inline ' + legacyName + ' {{value: x}}')
      </dot:InlineScript>
      <h1>Title</h1>
      <dot:Repeater DataSource={value: rows}>
        <dot:RequiredResource Name="site" /><p>{{value: _this}}</p>
      </dot:Repeater>
      <dot:RequiredResource Name="widgets" />
      <div IncludeInPage={resource: isAdmin}><dot:RequiredResource Name="admin" /></div>`,
    'views/placed.dothtml': `@viewModel Home
      <html><head><dot:HeadResourceLinks /><title>Placed</title></head>
      <body><h1>Title</h1><dot:BodyResourceLinks /><hr>
      <dot:RequiredResource Name="admin" /><dot:RequiredResource Name="legacy" /></body></html>`,
    'views/plain.dothtml': '@viewModel Home\n<h1>Title</h1>',
  })
  const html = async (path) => (await fetch(app.url + path)).text()
  const stylesheets = (text) =>
    [...text.matchAll(/rel="stylesheet" href="[^"]*\/([a-z]+)/g)].map(([, name]) => name)

  test('scripts run once, dependencies first, before the page starts, and styles apply', async () => {
    const page = await open(app.url)
    expect(await page.evaluate('order')).toEqual([
      'library',
      'legacy',
      'widgets true',
      'inline legacy {{value: x}}',
    ])
    expect(await page.evaluate('wasStarted')).toBe(false)
    const style = await page.$eval('h1', (h1) => {
      const { color, fontSize, fontStyle, backgroundImage } = getComputedStyle(h1)
      return { color, fontSize, fontStyle, backgroundImage }
    })
    const pixel = await page.evaluate('pixel')
    expect(style).toEqual({
      color: 'rgb(1, 2, 3)',
      fontSize: '11px',
      fontStyle: 'italic',
      backgroundImage: `url("${pixel}")`,
    })
    const image = await fetch(pixel)
    expect(image.headers.get('content-type')).toBe('image/gif')
    expect(image.headers.get('cache-control')).toContain('immutable')
    expect(Buffer.from(await image.arrayBuffer())).toEqual(PIXEL)
  })

  test('a resource is linked only where it is required and shown', async () => {
    expect(stylesheets(await html('/'))).toEqual(['widgets', 'theme', 'site'])
    expect(stylesheets(await html('/?admin=1'))).toEqual(['widgets', 'theme', 'site', 'grid'])
    expect(await html('/plain')).not.toMatch(/stylesheet|prelude|library/)
  })

  test("another site's file is checked, and allowed by that page's policy alone", async () => {
    expect(await html('/')).toContain(
      `src="${OTHER}/library.js" integrity="${INTEGRITY}" crossorigin="anonymous"`,
    )
    const policy = async (path) =>
      (await fetch(app.url + path)).headers.get('content-security-policy')
    expect(await policy('/')).toContain(`script-src 'self' ${OTHER}/library.js;`)
    expect(await policy('/plain')).not.toContain(OTHER)
  })

  test('HeadResourceLinks and BodyResourceLinks say where the links go', async () => {
    const text = await html('/placed')
    expect(text).toMatch(/<head>(<link rel="stylesheet"[^>]*>){3}<title>Placed<\/title><\/head>/)
    expect(text).toMatch(/<\/h1><script .*legacy-.*page-.*<hr>/)
  })
})

describe('under dev', () => {
  const app = useApp(
    {
      'dotwire.config.ts': config(`site: 'site.css', main: 'main.ts'`),
      'site.css': 'h1 { color: rgb(1, 1, 1) }',
      'main.ts': `document.title = 'first'`,
      'views/index.dothtml': `@viewModel object
        <h1>Title</h1><dot:RequiredResource Name="site" /><dot:RequiredResource Name="main" />`,
    },
    'dev',
  )

  test('an open page follows its stylesheet and its script', async () => {
    const page = await open(app.url)
    await page.text('title').toBe('first')
    app.write({ 'site.css': 'h1 { color: rgb(2, 2, 2) }', 'main.ts': `document.title = 'second'` })
    await page.waitForFunction(
      () =>
        document.title === 'second' &&
        getComputedStyle(document.querySelector('h1')).color === 'rgb(2, 2, 2)',
    )
    expect(await page.title()).toBe('second')
  })
})

test('mistakes are reported where they are', async () => {
  const found = await diagnosticsOf({
    'dotwire.config.ts': config(`a: { source: 'a.css', dependencies: ['b'] },
b: { source: 'a.css', dependencies: ['a', 'nothing'] },
site: 'styles/lost.css',
cdn: { source: 'https://cdn.example/a.js', integrity: 'md5-x' },`),
    'a.css': '',
    'views/index.dothtml': `@viewModel object
<dot:RequiredResource Name="sites" />
<dot:InlineScript Dependencies="a, zzz">go()</dot:InlineScript>`,
  })
  expect(
    found.map(({ file, line, column, message }) => `${file}:${line}:${column} ${message}`),
  ).toEqual([
    expect.stringContaining(
      'dotwire.config.ts:5:39 These resources depend on each other: a -> b -> a.',
    ),
    expect.stringContaining('dotwire.config.ts:5:44 No resource is named `nothing`.'),
    expect.stringContaining('dotwire.config.ts:6:8 There is no file `styles/lost.css`.'),
    expect.stringContaining('dotwire.config.ts:7:56 The resource `cdn` has a malformed integrity.'),
    expect.stringMatching(/^views\/index.dothtml:2:23 No resource is named `sites`/),
    expect.stringMatching(/^views\/index.dothtml:3:19 No resource is named `zzz`/),
  ])
})
