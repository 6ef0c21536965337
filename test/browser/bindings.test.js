import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const HOSTILE = `</script></title></textarea><img src=x onerror="alert(1)"><!-- & '{{value: 1}}`

const app = useApp({
  'models.ts': `
export class Person { constructor(public name = '') {} }
export class Model {
  name = 'Ada'
  id = 1.5
  isOn = true
  color: string | null = 'red'
  link = '/home'
  person: Person | null = new Person('Bob')
  pair: [number, string] = [1, 'a']
  scores: Record<number, string> = { 1: 'one' }
  log = ''
  change() {
    this.name = 'Eve'
    this.id = 2
    this.isOn = !this.isOn
    this.color = null
    this.link = 'javascript:alert(1)'
    this.person = this.person ? null : new Person('Cy')
    this.pair[1] = 'b'
    this.scores[1] = 'uno'
  }
  greet(person: Person) { this.log = 'Hi ' + person.name }
}
export class Hostile {
  text = ${JSON.stringify(HOSTILE)}
  texts = [this.text]
  more() { this.text += '!'; this.texts.push(this.text) }
}`,
  'views/page.dothtml': `@viewModel Model
<html><head><title>{{value: name}} &amp; co</title></head><body>
<div id="context" DataContext={value: person}>
  <span>{{value: name}} of {{value: _parent.name}}</span>
  <dot:Button id="greet" Text="x" Click={command: _root.greet(_this)} />
</div>
<p id="visible" Visible={value: isOn} style="display: flex">v</p>
<p id="included" IncludeInPage={value: isOn}>{{value: name}} {{resource: name}}</p>
<p id="excluded" IncludeInPage={value: !isOn}>{{value: name}} {{resource: name}}</p>
<p id="shown" IncludeInPage={resource: isOn}>{{value: name}}</p>
<p id="withheld" IncludeInPage={resource: !isOn}>top secret {{value: name}}</p>
<p id="styled" class="base {{value: name}}" Class-on={value: isOn} Class-off={value: !isOn} Style-color={value: color} Style-width="{{value: id}}px">s</p>
<a id="attributes" href="~/people/{{value: id}}" title={value: color} hidden={value: !isOn} aria-expanded={value: isOn}>a</a>
<a id="link" href={value: link}>a</a>
<p id="inner" InnerText={value: name}></p>
<p id="parts">{{value: pair[1]}} {{value: scores[1]}}</p>
<div id="outer" Events.Click={staticCommand: log += 'outer '} Events.DoubleClick={staticCommand: log += 'double '}>
  <span>text</span>
  <dot:Button id="inside" Text="x" Click={staticCommand: log += 'button '} Events.Click={staticCommand: log += 'too '} />
</div>
<input id="keys" Events.KeyDown={staticCommand: log += 'key '} Events.Focus={staticCommand: log += 'focus '}>
<form Events.Submit={command: log = 'submitted'}><input id="field"></form>
<dot:Button id="change" Text="x" Click={command: change()} />
<p id="log">{{value: log}}</p>
</body></html>`,
  'views/hostile.dothtml': `@viewModel Hostile
<title>{{value: text}}</title>
<p title={value: text} Style-color={value: text}>{{value: text}}</p>
<dot:TextBox Text={value: text} Type="MultiLine" />
<dot:Repeater DataSource={value: texts}><b>{{value: _this}}</b></dot:Repeater>
<dot:Button id="more" Text={resource: text} Click={command: more()} />`,
})
const open = useBrowser()

const attributes = (page, selector, names) =>
  Promise.all(names.map((name) => page.getAttribute(selector, name)))

test.each([false, true])('the page is finished (script: %s)', async (javaScriptEnabled) => {
  const page = await open(`${app.url}/page`, { javaScriptEnabled })
  expect(await page.title()).toBe('Ada & co')
  await page
    .texts('#context, #included, #excluded, #shown, #withheld, #inner')
    .toEqual(['Bob of Ada', 'Ada Ada', 'Ada', 'Ada'])
  expect(await attributes(page, '#styled', ['class', 'style'])).toEqual([
    'base Ada on',
    expect.stringMatching(/^color: ?red; ?width: ?1\.5px;?$/),
  ])
  expect(
    await attributes(page, '#attributes', ['href', 'title', 'hidden', 'aria-expanded']),
  ).toEqual(['/people/1.5', 'red', null, 'true'])
})

test('adoption keeps every node of the server’s', async () => {
  const page = await open(`${app.url}/page`, { holdsScripts: true })
  expect(await page.nodesChangedBy(page.loadScripts)).toEqual([])
})

test('value bindings follow the state, and resource bindings stay', async () => {
  const page = await open(`${app.url}/page`)
  await page.click('#change')
  await page
    .texts('#context, #included, #excluded, #shown, #withheld, #inner, #parts')
    .toEqual(['Eve Ada', 'Eve', 'Eve', 'b uno'])
  expect(await page.title()).toBe('Eve & co')
  expect(await page.isVisible('#visible')).toBe(false)
  expect(await attributes(page, '#styled', ['class', 'style'])).toEqual([
    'base Eve off',
    'width: 2px;',
  ])
  expect(
    await attributes(page, '#attributes', ['href', 'title', 'hidden', 'aria-expanded']),
  ).toEqual(['/people/2', null, '', 'false'])
  expect(await page.getAttribute('#link', 'href')).toBe('about:blank#blocked')

  await page.click('#change')
  await page.click('#greet')
  await page.texts('#context, #included, #log').toEqual(['Cy of Eve', 'Eve Ada', 'Hi Cy'])
  expect(await page.$eval('#visible', (node) => getComputedStyle(node).display)).toBe('flex')
})

test('the innermost element with a command takes an event', async () => {
  const page = await open(`${app.url}/page`)
  await page.click('#inside')
  await page.dblclick('#outer span')
  await page.press('#keys', 'a')
  await page.text('#log').toBe('button too outer outer double focus key')
  await page.press('#field', 'Enter')
  await page.text('#log').toBe('submitted')
  expect(page.url()).toBe(`${app.url}/page`)
})

test('markup in the state stays text', async () => {
  const page = await open(`${app.url}/hostile`)
  const shows = async (text, rows) => {
    await page.texts('b').toEqual(rows)
    await page.text('p').toBe(text)
    await page.value('textarea').toBe(text)
    expect([await page.title(), await page.getAttribute('p', 'title')]).toEqual([text, text])
    expect(await page.locator('img').count()).toBe(0)
  }
  await shows(HOSTILE, [HOSTILE])
  await page.click('#more')
  await shows(`${HOSTILE}!`, [HOSTILE, `${HOSTILE}!`])
  await page.value('#more').toBe(HOSTILE)
})

/** The text of each script that a page loads. */
async function scriptsOf(path) {
  const bodies = []
  const before = (page) =>
    page.on('response', (response) => {
      if (response.request().resourceType() === 'script') bodies.push(response.text())
    })
  const page = await open(app.url + path, { before })
  return { html: await page.content(), scripts: await Promise.all(bodies) }
}

test('a branch that the server hid reaches the browser in no form', async () => {
  const { html, scripts } = await scriptsOf('/page')
  expect(scripts.join()).toContain('excluded')
  expect(html + scripts.join()).not.toContain('top secret')
})
