import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/pages.ts': `
    export abstract class Site { abstract title: string; visits = 0; visit() { this.visits++ } }
    export class Greeter { hello() { return 'Hello from the master' } }
    export class Other { hello() { return 'Hello from the page' } }
    export class Home extends Site { title = 'Home'; name = 'Ada'; shout() { this.name = this.name.toUpperCase() } }`,
  'views/site.dotmaster': `@viewModel Site
    @service greeter = Greeter
    <html><head><title>{{value: title}}</title><dot:ContentPlaceHolder ID="Head" /></head>
    <body FormControls.Enabled="{value: visits < 2}">
      <header>{{resource: greeter.hello()}}</header>
      <dot:Button id="visit" Text="{value: visits}" Click="{command: visit()}" />
      <dot:ContentPlaceHolder ID="Main" RenderWrapperTag WrapperTagName="main" />
      <footer><dot:ContentPlaceHolder ID="Footer">Default footer</dot:ContentPlaceHolder></footer>
    </body></html>`,
  'views/layouts/columns.dotmaster': `@viewModel Site
    @masterPage Views/Site.dotmaster
    <dot:Content ContentPlaceHolderID="Main">
      <aside><dot:ContentPlaceHolder ID="Side">Default side</dot:ContentPlaceHolder></aside>
      <article><dot:ContentPlaceHolder ID="Main" /></article>
    </dot:Content>`,
  'views/index.dothtml': `@viewModel Home
    @masterPage layouts/columns.dotmaster
    @service greeter = Other
    <dot:Content ContentPlaceHolderID="Main">
      <p>{{resource: greeter.hello()}}, {{value: name}}</p>
      <dot:Button id="shout" Text="Shout" Click="{command: shout()}" />
    </dot:Content>`,
  'views/flat.dothtml': `@viewModel Home
    @masterPage ./site.dotmaster
    <dot:Content ContentPlaceHolderID="Footer">{{value: name}}</dot:Content>
    <dot:Content ContentPlaceHolderID="Head"><meta name="robots" content="none"></dot:Content>`,
})
const open = useBrowser()

test('a page fills the slots of nested masters, each file with its own directives', async () => {
  const page = await open(app.url)
  expect(await page.title()).toBe('Home')
  await page.text('header').toBe('Hello from the master')
  await page.text('main#Main > aside').toBe('Default side')
  await page.text('main > article p').toBe('Hello from the page, Ada')
  await page.text('footer').toBe('Default footer')
})

test("the master and the page share one viewmodel, and the master's properties are inherited", async () => {
  const page = await open(app.url)
  await page.click('#shout')
  await page.text('article p').toMatch(/ADA$/)
  await page.click('#visit')
  await page.value('#visit').toBe('1')
  await page.click('#visit')
  await expect.poll(() => page.isDisabled('#shout')).toBe(true)
})

test('content goes to its slot whatever its order, and a master is no page', async () => {
  const html = await (await fetch(`${app.url}/flat`)).text()
  expect(html).toMatch(/<meta name="robots".*<\/head>.*<footer[^>]*>Ada<\/footer>/s)
  expect((await fetch(`${app.url}/site`)).status).toBe(404)
})

test('mistakes are reported in the file that has them', async () => {
  const page = (master, content = '', type = 'Page') =>
    `@viewModel ${type}\n@masterPage ${master}\n${content}`
  const found = await diagnosticsOf({
    'app/a.ts': 'export class Page { title = "" }\nexport class Untitled {}',
    'views/site.dotmaster': '@viewModel Page\n<dot:ContentPlaceHolder ID="Main" />',
    'views/unused.dotmaster': '@viewModel Page\n<h1>{{value: titel}}</h1>',
    'views/a.dotmaster': page('b.dotmaster'),
    'views/b.dotmaster': page('a.dotmaster'),
    'views/missing.dothtml': page('views/sight.dotmaster'),
    'views/slot.dothtml': page('site.dotmaster', '<dot:Content ContentPlaceHolderID="Mian" />'),
    'views/stray.dothtml': page('site.dotmaster', '<p>Lost</p>'),
    'views/type.dothtml': page('site.dotmaster', '', 'Untitled'),
    'views/wrong.dothtml': '@viewModel Page\n@property string Title\n',
  })
  expect(found.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)).toEqual([
    'views/a.dotmaster:2:13 master_cycle',
    'views/b.dotmaster:2:13 master_cycle',
    'views/missing.dothtml:2:13 master_unknown',
    'views/slot.dothtml:3:14 slot_unknown',
    'views/stray.dothtml:3:2 content_outside_slot',
    'views/type.dothtml:1:12 type_error',
    'views/unused.dotmaster:2:14 member_unknown',
    'views/wrong.dothtml:2:1 directive_misplaced',
  ])
  expect(found[2].message).toContain('views/site.dotmaster')
  expect(found[3].message).toContain('Main')
})
