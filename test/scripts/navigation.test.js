import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const view = (name, content) => `@viewModel object
  @masterPage views/site.dotmaster
  @js ./${name}.js
  <dot:Content ContentPlaceHolderID="Main">
    <h1>{{value: _js.Invoke<string>("title")}}</h1>${content}
  </dot:Content>`

const module = (name) => `export default () => {
  ;(window.log ??= []).push('new ${name}')
  return { title: () => '${name}', $dispose: () => log.push('gone ${name}') }
}`

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': `export default {
    routes(routes: any) { routes.add('Second', 'two', 'views/second.dothtml') },
    resources: { red: 'red.css', old: { source: 'old.js', kind: 'script' } },
  }`,
  'red.css': 'h1 { color: rgb(255, 0, 0) }',
  'old.js': `log.push('old')`,
  'views/site.dotmaster': '@viewModel object\n<dot:SpaContentPlaceHolder ID="Main" />',
  'views/index.dothtml': view('first', '<dot:RouteLink RouteName="Second" Text="Next" />'),
  'views/second.dothtml': view(
    'second',
    '<dot:RequiredResource Name="red" /><dot:RequiredResource Name="old" />',
  ),
  'views/first.js': module('first'),
  'views/second.js': module('second'),
})

test("navigation in place ends one page's modules, and loads the next one's resources", async () => {
  const page = await open(app.url)
  await page.click('a')
  await page.text('h1').toBe('second')
  expect(await page.$eval('h1', (h1) => getComputedStyle(h1).color)).toBe('rgb(255, 0, 0)')
  await page.goBack()
  await page.text('h1').toBe('first')
  const log = await page.evaluate('log')
  expect(log.filter((entry) => entry !== 'old')).toEqual([
    'new first',
    'gone first',
    'new second',
    'gone second',
    'new first',
  ])
  expect(log.slice(0, log.indexOf('new second'))).toContain('old')
})
