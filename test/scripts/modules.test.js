import { expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({ resources: {
      plain: { source: 'browser/plain.js', dependencies: ['badge'] },
      badge: 'browser/badge.ts',
    } })`,
  'app/home.ts': `import { AllowStaticCommand } from 'dotwire'
    export class Row { constructor(public name: string, public count = 0) {} }
    export class Home {
      text = 'a'
      total = 0
      isShown = true
      rows = [new Row('x'), new Row('y')]
      add(amount: number) { this.total += amount }
      @AllowStaticCommand() static shout(text: string) { return text.toUpperCase() }
    }`,
  'browser/badge.ts': `import { registerGlobalComponent } from 'dotwire/client'
    registerGlobalComponent<{ name: string }>('Badge', {
      create(element, { name }) { element.textContent = 'badge ' + name },
    })`,
  'browser/plain.js': `window.loads = (window.loads ?? 0) + 1
    export const twice = (text) => text + text
    export const promised = async () => 1`,
  'views/site.dotmaster': `@viewModel object
    @js plain
    <b id="master">{{value: _js.Invoke<string>("twice", "m")}}</b>
    <dot:ContentPlaceHolder ID="Main" />`,
  'views/home.ts': `import type { JsComponent, ViewModuleContext } from 'dotwire/client'
    import type { Home } from '../app/home'
    const log: string[] = ((window as any).log = [])
    const Stepper: JsComponent<{ value: number; label: string }> = {
      create(element, props, commands, templates, setProps) {
        const button = document.createElement('button')
        let { value } = props
        button.textContent = props.label + value
        button.onclick = () => { setProps({ value: value + 1 }); void commands['onStep']!('!') }
        element.append(templates['hint']!, button)
        return {
          updateProps(changed) {
            log.push(JSON.stringify(changed))
            button.textContent = props.label + (value = changed.value!)
          },
          dispose: () => log.push('stepper gone'),
        }
      },
    }
    export default (context: ViewModuleContext<Home>) => ({
      $controls: { Stepper },
      describe: (suffix: string) => context.elements[0]!.tagName + context.state.text + suffix,
      reset: () => context.patchState({ text: 'reset' }),
      async addOnServer(amount: number) {
        await context.namedCommands['Add']!(amount)
        return 'total ' + context.state.total + (await context.namedCommands['Shout']!('z'))
      },
    })`,
  'views/index.dothtml': `@viewModel Home
    @masterPage views/site.dotmaster
    @js ./home.ts
    @js plain
    <dot:Content ContentPlaceHolderID="Main">
      <output>{{value: text}}</output>
      <i id="live">{{value: _js.Invoke<string>("twice", text)}}</i>
      <dot:NamedCommand Name="Add" Command={command: (amount: number) => add(amount)} />
      <dot:NamedCommand Name="Shout" Command={staticCommand: (string text) => Home.shout(text)} />
      <dot:Button id="typed" Click={staticCommand: text = _js.Invoke("describe", "!").toLowerCase()} />
      <dot:Button id="reset" Click={staticCommand: _js.Invoke("reset")} />
      <dot:Button id="async" Click={staticCommand: text = Home.shout(_js.InvokeAsync("addOnServer", 5).Result)} />
      <dot:Button id="promise" Click={staticCommand: _js.Invoke("promised")} />
      <dot:Button id="hide" Click={staticCommand: isShown = false} />
      <js:Stepper IncludeInPage={value: isShown} html:id="stepper" label="n=" prop:value={value: total}
          onStep={staticCommand: (string mark) => text = text + mark}>
        <template-hint><em>{{value: text}}</em></template-hint>
      </js:Stepper>
      <js:Badge name="one" html:class="badge" />
      <dot:JsComponent Name="Badge" Global WrapperTagName="span" prop:name="two" html:class="badge" />
    </dot:Content>`,
  'views/controls/counter.ts': `import type { ViewModuleContext } from 'dotwire/client'
    const log: string[] = ((window as any).log = [])
    export default class {
      #clicks = 0
      constructor(private context: ViewModuleContext<unknown, { Name: string; Count: number }>) {
        log.push('new ' + context.properties.Name + ' in ' + context.elements[0]!.tagName)
      }
      click() { this.context.properties.Count = ++this.#clicks * 10 }
      $dispose() { log.push('gone ' + this.context.properties.Name) }
    }`,
  'views/controls/Counter.dotcontrol': `@viewModel object
    @js ./counter
    @wrapperTag section
    @property string Name
    @property int Count
    <dot:Button Text={value: _control.Name + _control.Count} Click={staticCommand: _js.Invoke("click")} />`,
  'app/tree.ts': `export class Branch { constructor(public name: string, public children: Branch[] = []) {} }
    export class Tree { top = new Branch('a', [new Branch('b', [new Branch('c')])]); picked = '' }`,
  'views/controls/twig.ts': `export default ({ properties }: { properties: { Path: string } }) =>
    ({ pick: () => void (document.title = properties.Path) })`,
  'views/controls/Twig.dotcontrol': `@viewModel Branch
    @js ./twig.ts
    @noWrapperTag
    @property string Path
    <dot:Button Text={value: name} Click={staticCommand: _js.Invoke("pick")} />
    <dot:Repeater DataSource={value: children}><cc:Twig Path={value: _control.Path + name} /></dot:Repeater>`,
  'views/tree.dothtml': `@viewModel Tree
    @js plain
    <title>{{value: _js.Invoke<string>("twice", "t")}}</title>
    <div IncludeInPage={resource: top != null}><cc:Twig DataContext={value: top} Path="/" /></div>
    <div IncludeInPage={resource: top == null}><cc:Counter Name="never" /></div>`,
  'views/rows.dothtml': `@viewModel Home
    <dot:Repeater DataSource={value: rows}><cc:Counter Name={value: name} Count={value: count} /></dot:Repeater>
    <cc:Counter Name="alone" />
    <output>{{value: rows.map(row => row.count).join()}}</output>
    <a id="rotate" Events.Click={staticCommand: rows.shift(); rows.push({ name: 'z', count: 0 })}>Rotate</a>`,
})

test('bindings call the modules of their own file', async () => {
  const page = await open(app.url)
  await page.text('#master').toBe('mm')
  await page.text('#live').toBe('aa')
  expect(await page.evaluate('loads')).toBe(1)
  await page.click('#typed')
  await page.text('output').toBe('bodya!')
  await page.click('#reset')
  await page.text('#live').toBe('resetreset')
  expect(page.posts).toEqual([])

  await page.click('#promise')
  await expect.poll(() => page.problems.join()).toContain('Call it with _js.InvokeAsync')
  page.problems.length = 0
})

test('a function that a static command waits for can itself wait for named commands', async () => {
  const page = await open(app.url)
  await page.click('#async')
  await page.text('output').toBe('TOTAL 5Z')
})

test('a component gets props, commands and templates, and is disposed', async () => {
  const page = await open(app.url)
  await page.texts('div.badge, span.badge').toEqual(['badge one', 'badge two'])
  await page.text('#stepper button').toBe('n=0')
  await page.click('#stepper button')
  await page.text('#stepper button').toBe('n=1')
  await page.text('#stepper em:visible').toBe('a!')
  await page.click('#hide')
  await expect.poll(() => page.evaluate('log')).toEqual(['{"value":1}', 'stepper gone'])
})

test('each use of a markup control has an instance, for as long as it is in the page', async () => {
  const page = await open(`${app.url}/rows`)
  for (const name of ['y0', 'y10', 'x0', 'alone0']) await page.getByRole('button', { name }).click()
  await page.text('output').toBe('10,20')
  await page.click('#rotate')
  for (const name of ['y20', 'z0', 'alone10']) await page.getByRole('button', { name }).click()
  await page.text('output').toBe('30,10')
  expect(await page.evaluate('log')).toEqual([
    'new x in SECTION',
    'new y in SECTION',
    'new alone in SECTION',
    'gone x',
    'new z in SECTION',
  ])
})

test('a control that uses itself has an instance per level, and a hidden one loads nothing', async () => {
  const page = await open(`${app.url}/tree`)
  await page.text('title').toBe('tt')
  for (const [name, path] of Object.entries({ c: '/bc', a: '/', b: '/b' })) {
    await page.getByRole('button', { name }).click()
    await page.text('title').toBe(path)
  }
  expect(await page.evaluate('window.log')).toBeUndefined()
})

test('mistakes are reported where they are', async () => {
  const found = await diagnosticsOf({
    'dotwire.config.ts': `export default { resources: { site: 'site.css' } }`,
    'site.css': '',
    'app/home.ts': 'export class Home { count = 0 }',
    'views/typed.ts': `export default () => ({ greet: (name: string) => name, later: async () => 1 })`,
    'views/a.dothtml': `@viewModel Home
@js ./typed.ts
<dot:Button Click={staticCommand: _js.Invoke("gret", "a")} />
<dot:Button Click={staticCommand: _js.Invoke("greet", 1)} />
<dot:Button Click={staticCommand: count = _js.Invoke("greet", "a")} />
<dot:Button Click={staticCommand: _js.Invoke("later")} />
<dot:Button Click={command: _js.Invoke("greet", "a")} />
<dot:Button Click={staticCommand: count = _js.InvokeAsync<int>("later")} />
{{value: _js.InvokeAsync("later")}}`,
    'views/b.dothtml': '@viewModel Home\n@js sight\n@js site\n@js ./lost.ts',
    'views/c.dothtml': `@viewModel Home
<dot:NamedCommand Name="Go" Command={staticCommand: count = 1} />
{{value: _js.Invoke<string>("a")}}`,
  })
  expect(found.map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`)).toEqual([
    'views/a.dothtml:3:46 member_unknown',
    'views/a.dothtml:4:55 type_error',
    'views/a.dothtml:5:35 type_error',
    'views/a.dothtml:6:46 js_function_async',
    'views/a.dothtml:7:29 browser_only',
    'views/a.dothtml:9:10 binding_cannot_wait',
    'views/b.dothtml:2:5 resource_unknown',
    'views/b.dothtml:3:5 js_not_a_module',
    'views/b.dothtml:4:5 file_missing',
    'views/c.dothtml:2:19 control_misused',
    'views/c.dothtml:3:10 context_unavailable',
  ])
})
