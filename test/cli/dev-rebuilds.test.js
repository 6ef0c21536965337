// Each step changes an app under `dotwire dev`, and holds the outcome against a cold start's.
import { readFileSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const page = (name, viewModel, content) => `@viewModel ${viewModel}
<t:Noted Name="${name}" />${content}`

const inMaster = (name, viewModel, content) => `@viewModel ${viewModel}
@masterPage site.dotmaster
<dot:Content ContentPlaceHolderID="Main"><t:Noted Name="${name}" />${content}</dot:Content>`

const master = (title) => `@viewModel object
<h1>${title}</h1><dot:ContentPlaceHolder ID="Main" />`

const config = (more = '') => `import { Noted } from './noted'
export default { controls: { t: { Noted } }, resources: { site: 'site.css' }, ${more} }`

const ORDER = '<auto:Form DataContext="{value: line}" /><cc:Badge />'
const HOME = '{{value: greeting}} <dot:RouteLink RouteName="order" Text="Order" />'
const ABOUT = `{{value: LIMITS.rows}} {{resource: Texts.Bye}} {{value: stock.left}}
<dot:RequiredResource Name="site" />`

const app = useApp(
  {
    // A control that notes each view that it is compiled in.
    'noted.ts': `import { appendFileSync } from 'node:fs'
      import { defineControl, prop } from 'dotwire/compiler'
      export const Noted = defineControl({
        props: { Name: prop.constant('text') },
        render({ Name }) {
          appendFileSync(new URL('compiled.log', import.meta.url), Name + ' ')
          return []
        },
      })`,
    'dotwire.config.ts': config(),
    'site.css': 'h1 { color: red }',
    'resources/Texts.json': '{ "Bye": "Goodbye" }',
    'app/home.ts': `export class Home { greeting = 'Hello' }`,
    'app/line.ts': `export class Line { product = '' }`,
    'app/order.ts': `import { Line } from './line'\nexport class Order { line = new Line() }`,
    'app/about.ts': `export class About { stock: Stock = { left: 3 } }`,
    'app/limits.ts': 'export const LIMITS = { rows: 10 }',
    'app/globals.d.ts': 'interface Stock { left: number }',
    'views/site.dotmaster': master('Shop'),
    'views/controls/Badge.dotcontrol': '@viewModel object\nNew',
    'views/index.dothtml': inMaster('home', 'Home', HOME),
    'views/order.dothtml': inMaster('order', 'Order', ORDER),
    'views/about.dothtml': page('about', 'About', ABOUT),
  },
  'dev',
)
const open = useBrowser()

const at = (path) => join(app.root, path)
const save = (path, text) => () => app.write({ [path]: text })
const textAt = async (url) => (await fetch(url)).text()

/** The errors, or else the manifest, in which each file's name holds a hash of its content. */
async function outcomeOf({ url }) {
  const response = await fetch(`${url}/about`)
  return response.status === 500
    ? (await response.text()).replace(/version=[\w-]+|nonce="[^"]*"/g, '')
    : readFileSync(at('.dotwire/dev/manifest.json'), 'utf8')
}

const ALL = ['about', 'home', 'order']

// What happens, how, what a page then shows, and the views that are compiled for it.
test.each([
  [
    'a view is saved',
    save('views/index.dothtml', inMaster('home', 'Home', `${HOME} {{value: greeting + '!'}}`)),
    ['/', 'Hello!'],
    ['home'],
  ],
  [
    'a master is saved',
    save('views/site.dotmaster', master('Store')),
    ['/order', 'Store'],
    ['home', 'order'],
  ],
  [
    'a markup control is saved',
    save('views/controls/Badge.dotcontrol', '@viewModel object\nOn sale'),
    ['/order', 'On sale'],
    ['order'],
  ],
  [
    'a viewmodel is saved',
    save('app/home.ts', `export class Home { greeting = 'Welcome'; count = 0 }`),
    ['/', 'Welcome'],
    ['home'],
  ],
  [
    'a module that a viewmodel imports is saved',
    save('app/line.ts', `export class Line { product = ''; discount = 0 }`),
    ['/order', 'Discount'],
    ['order'],
  ],
  [
    'a module that a binding names is saved',
    save('app/limits.ts', `export const LIMITS = { rows: 'plenty' }`),
    ['/about', 'plenty'],
    ['about'],
  ],
  [
    'a global type changes',
    save('app/globals.d.ts', 'interface Stock { left: number; broken?: () => void }'),
    ['/about', 'state_not_sendable'],
    ALL,
  ],
  [
    'it changes again',
    save('app/globals.d.ts', 'interface Stock { left: number; place?: string }'),
    ['/about', 'plenty'],
    ALL,
  ],
  [
    'a name becomes ambiguous',
    save('app/limits.ts', `export const LIMITS = { rows: 'few' }\nexport class Home {}`),
    ['/about', 'ambiguous'],
  ],
  [
    'it is clear again',
    save('app/limits.ts', `export const LIMITS = { rows: 'few' }`),
    ['/about', 'few'],
  ],
  ['a text is saved', save('resources/Texts.json', '{ "Bye": "Ciao" }'), ['/about', 'Ciao']],
  [
    'the config is saved',
    save('dotwire.config.ts', config(`routes: (r: any) => r.add('order', 'basket', 'order')`)),
    ['/', 'href="/basket"'],
  ],
  [
    'it gains a route',
    save('dotwire.config.ts', config(`routes: (r: any) => r.add('Till', 'till', 'order')`)),
    ['/till', 'Discount'],
  ],
  [
    'a view links to that',
    save(
      'views/about.dothtml',
      page('about', 'About', '<dot:RouteLink RouteName="Till" Text="Pay" />'),
    ),
    ['/about', 'href="/till"'],
    ['about'],
  ],
  ['the config breaks', save('dotwire.config.ts', config('(')), ['/', 'dotwire.config.ts:2']],
  [
    'the config is fixed, and lacks that route',
    save('dotwire.config.ts', config()),
    ['/', 'no route named'],
  ],
  [
    'the view is fixed',
    save('views/about.dothtml', page('about', 'About', ABOUT)),
    ['/', 'href="/order"'],
    ['about'],
  ],
  [
    'a route that another view links to changes',
    save('views/order.dothtml', `@route cart\n${inMaster('order', 'Order', ORDER)}`),
    ['/', 'href="/cart"'],
    ALL,
  ],
  [
    'a view gets an error',
    save('views/index.dothtml', inMaster('home', 'Home', `${HOME} {{value: total}}`)),
    ['/about', 'member_unknown'],
    ['home'],
  ],
  [
    'another view is saved meanwhile, with a warning',
    save('views/about.dothtml', page('about', 'About', `${ABOUT}</b>`)),
    ['/about', 'end_tag_unmatched'],
    ['about', 'home'],
  ],
  [
    'the viewmodel fixes the error',
    save('app/home.ts', `export class Home { greeting = 'Hi'; total = 7654 }`),
    ['/', '7654'],
    ['home'],
  ],
  [
    'a master gets an error',
    save('views/site.dotmaster', master('{{value: 1 +}}')),
    ['/about', 'site.dotmaster:2'],
    ['home', 'order'],
  ],
  [
    'the master is fixed',
    save('views/site.dotmaster', master('Market')),
    ['/', 'Market'],
    ['home', 'order'],
  ],
  [
    'a control is saved in a legacy code page',
    save('views/controls/Badge.dotcontrol', Buffer.from('@viewModel object\nCafé', 'latin1')),
    ['/about', 'Badge.dotcontrol'],
  ],
  [
    'it is saved in UTF-8',
    save('views/controls/Badge.dotcontrol', '@viewModel object\nCrème'),
    ['/cart', 'Crème'],
    ['order'],
  ],
  ['a view is added', save('views/new.dothtml', page('new', 'Home', 'Fresh')), ['/new', 'Fresh']],
  [
    'a view is renamed',
    () => renameSync(at('views/new.dothtml'), at('views/newer.dothtml')),
    ['/newer', 'Fresh'],
  ],
  ['a view is deleted', () => rmSync(at('views/newer.dothtml')), ['/newer', 'Not found']],
  [
    'a markup control that is in use is deleted',
    () => rmSync(at('views/controls/Badge.dotcontrol')),
    ['/about', 'control_unknown'],
  ],
  [
    'it comes back',
    save('views/controls/Badge.dotcontrol', '@viewModel object\nIn stock'),
    ['/cart', 'In stock'],
  ],
])('%s', async (_, change, [path, text], compiled) => {
  app.write({ 'compiled.log': '' })
  change()
  await expect.poll(() => textAt(app.url + path), { timeout: 30_000 }).toContain(text)
  const noted = new Set(readFileSync(at('compiled.log'), 'utf8').match(/\w+/g))
  if (compiled) expect(noted).toEqual(new Set(compiled))

  const outcome = await outcomeOf(app)
  const cold = await app.twin().serve('dev')
  try {
    expect(outcome).toBe(await outcomeOf(cold))
  } finally {
    await cold.stop()
  }
})

test('a page gets a stylesheet as it is saved, and the code of a control that is new to the app', async () => {
  const tab = await open(`${app.url}/about`)
  const timer = `<h1>{{value: stock.left}}</h1><dot:Timer Interval="10" Enabled="{value: stock.left < 5}" Command="{staticCommand: stock.left = 5}" />`
  app.write({ 'views/about.dothtml': page('about', 'About', ABOUT + timer) })
  await tab.locator('h1', { hasText: '5' }).waitFor()

  app.write({ 'compiled.log': '', 'site.css': 'h1 { color: rgb(0, 0, 255) }' })
  await tab.waitForFunction(() => {
    const heading = document.querySelector('h1')
    return heading && getComputedStyle(heading).color === 'rgb(0, 0, 255)'
  })
  expect(readFileSync(at('compiled.log'), 'utf8')).toBe('')
})
