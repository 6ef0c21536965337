import { describe, expect, test } from 'vitest'
import { diagnosticsOf, useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const models = `
export class Topping { constructor(public id = 0, public name = '') {} }
export class Model {
  label = 'Go <now>'
  amount = 1234.5
  isOn = true
  maybe: boolean | null = null
  colors = ['red']
  ids = new Set([2])
  toppings = [new Topping(1, 'ham'), new Topping(2, 'egg')]
  chosen = [new Topping(2, 'egg')]
  count = 0
  seen = ''
  add() { this.count++ }
  report() { this.seen = [this.isOn, this.maybe, this.colors, [...this.ids]].map(String).join('|') }
  pick() { this.colors = ['blue']; this.maybe = null }
}`
const app = useApp({
  'models.ts': models,
  'views/buttons.dothtml': `@viewModel Model
<div FormControls.Enabled={value: isOn}>
  <dot:Button id="input" Text={value: label} Click={command: add()} />
  <dot:Button id="content" Click={command: add()}><b>{{value: label}}</b></dot:Button>
  <dot:LinkButton id="link" Text={value: label} Click={command: add()} />
</div>
<dot:Button id="tag" ButtonTagName="button" Text="A & B" />
<dot:Button id="switch" Text="x" Click={staticCommand: isOn = !isOn; label = 'Stop'; amount = 2} />
<dot:Literal id="literal" Text={value: amount} FormatString="n2" />
<p id="bare"><dot:Literal Text={value: label} RenderSpanElement="false" />!</p>
<dot:Literal id="fixed" Text={resource: amount} FormatString="0.0" />
<p id="count">{{value: count}}</p>`,
  'views/boxes.dothtml': `@viewModel Model
<dot:CheckBox id="on" Checked={value: isOn} Text="On" Changed={command: report()} Events.Click={staticCommand: count += 1} />
<dot:CheckBox id="maybe" Checked={value: maybe} />
<dot:CheckBox id="two-state" Checked={value: maybe} DisableIndeterminate />
<dot:CheckBox id="red" CheckedItems={value: colors} CheckedValue="red" />
<dot:CheckBox id="blue" CheckedItems={value: colors} CheckedValue="blue" />
<dot:Repeater id="ids" DataSource={value: toppings}>
  <dot:CheckBox CheckedItems={value: _root.ids} CheckedValue={value: id} Text={value: name} />
</dot:Repeater>
<dot:Button id="report" Text="x" Click={command: report()} />
<dot:Button id="pick" Text="x" Click={command: pick()} />
<p id="seen">{{value: seen}}</p><p id="count">{{value: count}}</p>`,
})
const open = useBrowser()

describe('Button, LinkButton and Literal', () => {
  test('are finished in the server’s HTML', async () => {
    const html = (await (await fetch(`${app.url}/buttons`)).text()).replace(
      / data-bind="[^"]*"/g,
      '',
    )
    expect(html).toContain('<input type="button" value="Go &lt;now&gt;" id="input">')
    expect(html).toContain('<button type="button" id="content"><b>Go &lt;now&gt;</b></button>')
    expect(html).toContain('<a href="#" id="link">Go &lt;now&gt;</a>')
    expect(html).toContain('<button type="button" id="tag">A &amp; B</button>')
    expect(html).toContain('<span id="literal">1,234.50</span>')
    expect(html).toContain('<p id="bare">Go &lt;now&gt;!</p>')
  })

  test('run their commands without touching the address', async () => {
    const page = await open(`${app.url}/buttons`)
    for (const [index, selector] of ['#input', '#content b', '#link'].entries()) {
      await page.click(selector)
      await page.text('#count').toBe(`${index + 1}`)
    }
    expect(page.url()).toBe(`${app.url}/buttons`)
  })

  test('follow the state, and ignore clicks while disabled', async () => {
    const page = await open(`${app.url}/buttons`)
    await page.click('#switch')
    await page.value('#input').toBe('Stop')
    await page.texts('#link, #literal, #bare, #fixed').toEqual(['Stop', '2.00', 'Stop!', '1234.5'])
    expect(await page.getAttribute('#link', 'aria-disabled')).toBe('true')
    for (const id of ['#input', '#content', '#link']) await page.click(id, { force: true })

    await page.click('#switch')
    await page.click('#link')
    await page.text('#count').toBe('1')
    expect(page.posts).toHaveLength(1)
  })
})

describe('CheckBox', () => {
  const checked = (page) =>
    expect.poll(() =>
      page.$$eval(':checked', (all) => all.map((box) => box.id || box.parentNode.textContent)),
    )
  const indeterminate = (page) =>
    expect.poll(() => page.$$eval(':indeterminate', (all) => all.map(({ id }) => id)))

  test('is checked in the server’s HTML', async () => {
    const page = await open(`${app.url}/boxes`, { javaScriptEnabled: false })
    expect(await page.locator(':checked').count()).toBe(3)
    expect(
      await page.locator('#on :checked, #red:checked, #ids :last-child > :checked').count(),
    ).toBe(3)
  })

  test('stores before Changed runs, and a click on its label counts once', async () => {
    const page = await open(`${app.url}/boxes`)
    await page.click('#on span')
    await page.text('#seen').toBe('false|null|red|2')
    await page.text('#count').toBe('1')
  })

  test('shows null, and adds to and removes from arrays and Sets', async () => {
    const page = await open(`${app.url}/boxes`)
    await indeterminate(page).toEqual(['maybe'])
    for (const selector of ['#maybe', '#blue', 'text=ham', 'text=egg', '#report'])
      await page.click(selector)
    await page.text('#seen').toBe('true|true|red,blue|1')

    await page.click('#pick')
    await checked(page).toEqual(['On', 'blue', 'ham'])
    await indeterminate(page).toEqual(['maybe'])
  })

  test('keeps clicks from before the script loaded', async () => {
    const page = await open(`${app.url}/boxes`, { holdsScripts: true })
    for (const selector of ['#red', '#blue', 'text=ham']) await page.click(selector)
    await page.loadScripts()
    await page.click('#report')
    await page.text('#seen').toBe('true|null|blue|2,1')
  })
})

test('a misused control is a compile error that names the cause', async () => {
  const cases = [
    ['<dot:Button Text="a">b</dot:Button>', 'both Text and content'],
    ['<dot:CheckBox />', 'one thing to store'],
    ['<dot:CheckBox CheckedItems={value: ids} CheckedValue="one" />', 'CheckedValue'],
    ['<dot:TextBox Text={value: amount} Type="Date" />', 'cannot hold a number'],
    ['<dot:TextBox Text={value: amount} Type="Number" FormatString="n2" />', 'formats an input'],
    ['<table><dot:Repeater DataSource={value: colors}><b>x</b></dot:Repeater></table>', '<div>'],
  ]
  const found = await diagnosticsOf({
    'models.ts': models,
    ...Object.fromEntries(
      cases.map(([view], i) => [`views/v${i}.dothtml`, `@viewModel Model\n${view}`]),
    ),
  })
  expect(found.map(({ message }) => message)).toEqual(
    cases.map(([, part]) => expect.stringContaining(part)),
  )
})
