import { symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CHECKOUT, diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const KIT = 'node_modules/kit'

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { kit } from 'kit'
    import { Database } from './app/database.js'
    import { Tab, Tabs } from './controls/tabs.js'
    export default defineApp({
      controls: { ui: { Tabs, Tab }, shop: 'views/shop', kit },
      services(services) { services.addSingleton(Database) },
    })`,
  'app/database.ts': `
    if (process.argv.includes('build')) throw new Error('Connected during the build.')
    export class Database {}`,
  'app/page.ts': `
    export class Pages { index = 0; next() { this.index++ } }
    export class Page { tabs = 2; pages = new Pages() }`,
  'controls/tabs.ts': `
    import { bind, defineControl, definePart, element, inBrowser, on, prop, type Content, type PartKind } from 'dotwire/compiler'
    const TAB: PartKind<Content> = { name: 'tab' }
    export const Tab = definePart(TAB, {
      props: { Title: prop.value('text', { required: true }) },
      build: ({ Title }, { decorate }) => decorate(element('li', {}, Title)),
    })
    export const Tabs = defineControl({
      props: {
        Pages: prop.value('object', { required: true }),
        Tabs: prop.parts(TAB, { isContent: true }),
        Data: prop.group('Data-', prop.value('text')),
        Shown: prop.derived('value: _control.Pages.index + 1'),
        Next: prop.derived('command: _control.Pages.next()'),
        Back: prop.derived('command: _control.Pages.back()'),
      },
      render: ({ Tabs, Data, Shown, Next, Back }) =>
        element('nav', { 'data-kind': Data['kind'] },
          bind('title', inBrowser(new URL('./tabs.client.js', import.meta.url), 'title'), { text: Shown }),
          element('ul', {}, Tabs),
          Back && element('button', {}, on('click', Back), 'Back'),
          Next && element('button', {}, on('click', Next), 'Next')),
    })`,
  'controls/tabs.client.ts': `
    import { defineBinding, type Bound } from 'dotwire/client'
    export const title = defineBinding<{ text: Bound<number> }>((element, { text }, scope) => {
      scope.watch(() => (element.title = 'Page ' + text(scope)))
    })`,
  'views/shop/cart-size.dotcontrol': '@viewModel Page\n@wrapperTag output\n{{value: tabs}}',
  [`${KIT}/package.json`]: '{ "name": "kit", "type": "module", "main": "index.js" }',
  [`${KIT}/index.d.ts`]: 'export declare const kit: Record<string, URL | { props: object }>',
  [`${KIT}/index.js`]: `
    import { defineControl, element, prop } from 'dotwire/compiler'
    const Badge = defineControl({ props: { Text: prop.value('text') }, render: ({ Text }) => element('mark', {}, Text) })
    export const kit = { Badge, Note: new URL('./Note.dotcontrol', import.meta.url) }`,
  [`${KIT}/Note.dotcontrol`]:
    '@viewModel object\n@property string Text\n@wrapperTag aside\n<kit:Badge Text="{value: _control.Text}" />',
  'views/index.dothtml': `@viewModel Page
    <ui:Tabs Pages="{value: pages}" Data-kind="wide">
      <ui:Tab Title="First" class="active" />
      <ui:Tab Title="{value: tabs}" />
    </ui:Tabs>
    <shop:CartSize /><kit:Note Text="At {{value: pages.index}}" />`,
})
// An installed package finds Dotwire beside itself.
symlinkSync(CHECKOUT, `${app.root}/node_modules/dotwire`, 'junction')
const open = useBrowser()

test('controls in code take parts, groups and derived bindings, and have browser parts', async () => {
  const page = await open(app.url)
  await page.texts('nav[data-kind=wide] li').toEqual(['First', '2'])
  await page.text('li.active').toBe('First')
  await page.texts('button').toEqual(['Next'])
  await page.click('button')
  await expect.poll(() => page.getAttribute('nav', 'title')).toBe('Page 2')
})

test('a prefix can name a folder, or the controls of an npm package', async () => {
  const page = await open(app.url)
  await page.text('output').toBe('2')
  await page.click('button')
  await page.text('aside > mark').toBe('At 1')
})

test('a mistake in the registration is reported at the config', async () => {
  const found = await diagnosticsOf({
    'dotwire.config.ts':
      "import { defineApp } from 'dotwire'\nexport default defineApp({\n  controls: { shop: 'views/shp' },\n})",
    'views/index.dothtml': '@viewModel object\n<shop:Cart />',
  })
  expect(found).toMatchObject([
    { file: 'dotwire.config.ts', line: 3, column: 3, code: 'config_invalid' },
  ])
  expect(found[0].message).toContain('views/shp')
})

test('a part belongs in a property that takes its kind, and nothing else does', async () => {
  app.write({
    'views/wrong.dothtml':
      '@viewModel Page\n<ui:Tab Title="a" />\n<ui:Tabs Pages="{value: pages}"><b></b></ui:Tabs>',
  })
  expect(await app.check()).toMatchObject([
    { line: 2, code: 'part_misplaced' },
    { line: 3, code: 'part_not_allowed' },
  ])
})
