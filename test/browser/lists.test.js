import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const row = (text) => `<li data-name={value: ${text === '_this' ? text : 'id'}}>
  <dot:TextBox Text={value: ${text}} />
  <dot:LinkButton Text="Pick" Click={command: _root.pick(${text})} />
</li>`
const controls = `<dot:TextBox id="script" Text={value: script} />
<dot:Button id="run" Text="x" Click={command: run()} />
<dot:Button id="report" Text="x" Click={command: report()} />
<p id="picked">{{value: picked}}</p><p id="seen">{{value: seen}}</p>
<p id="busy">{{value: _page.IsPostbackRunning ? 'busy' : 'idle'}}</p>`

const app = useApp({
  'models.ts': `
export class Item { constructor(public id = '', public text = '') {} }
export class Lists {
  items = ['a', 'b', 'c'].map((id) => new Item(id, id))
  words = ['a', 'b', 'c']
  script = ''
  picked = ''
  seen = ''
  pick(text: string) { this.picked += text }
  report() { this.seen = this.items.map(({ id, text }) => id + ':' + text).join(' ') }
  run() {
    for (const step of this.script.split(',')) {
      const [verb, place, name = ''] = step.split(' ')
      const at = Number(place)
      if (verb === 'reverse') { this.items.reverse(); this.words.reverse() }
      if (verb === 'remove') { this.items.splice(at, 1); this.words.splice(at, 1) }
      if (verb === 'insert') { this.items.splice(at, 0, new Item(name, name)); this.words.splice(at, 0, name) }
      if (verb === 'raise') this.items.unshift(...this.items.splice(at, 1))
      if (verb === 'reload') this.items = this.items.map(({ id, text }) => new Item(id, text))
      if (verb === 'write' && this.items[at]) this.items[at].text = name
    }
  }
}`,
  'views/objects.dothtml': `@viewModel Lists
<dot:Repeater DataSource={value: items} WrapperTagName="ul">${row('text')}</dot:Repeater>
<dot:Button id="drop" Text="x" Click={staticCommand: items = items.slice(1)} />${controls}`,
  'views/scalars.dothtml': `@viewModel Lists
<dot:Repeater DataSource={value: words} WrapperTagName="ul">${row('_this')}</dot:Repeater>${controls}`,
})
const open = useBrowser()
const values = (page) =>
  expect.poll(() => page.$$eval('li input', (all) => all.map(({ value }) => value).join(' ')))

/** Starts the server's changes, and gives the function that lets them arrive. */
async function begin(page, script) {
  await page.fill('#script', script)
  const release = await page.holdAnswers()
  await page.click('#run')
  return release
}

describe.each(['objects', 'scalars'])('a list of %s', (view) => {
  test.each([
    ['reverse', 'c! b a'],
    ['insert 0 x', 'x a b c!'],
    ['remove 0', 'b c!'],
    ['reload,reverse,remove 1', 'c! a'],
  ])(
    'keeps the node, the focus and the typed text of an item through %s',
    async (script, shown) => {
      const page = await open(`${app.url}/${view}`)
      const release = await begin(page, script)
      const input = await page.$('[data-name=c] input')
      await input.click()
      await page.keyboard.type('!')
      release()
      await values(page).toBe(shown)
      expect(await input.evaluate((node) => node === document.activeElement)).toBe(true)
      await page.click('li:has(:focus) a')
      await page.text('#picked').toBe('c!')
    },
  )

  test('a waiting command acts on its item, or is dropped with it', async () => {
    const page = await open(`${app.url}/${view}`)
    const release = await begin(page, 'remove 0,reverse')
    for (const name of 'abc') await page.click(`[data-name=${name}] a`)
    release()
    await page.text('#busy').toBe('idle')
    await page.text('#picked').toBe('bc')
  })

  test('text that was being typed in a removed row reaches no neighbour', async () => {
    const page = await open(`${app.url}/${view}`)
    const release = await begin(page, 'remove 0')
    await page.locator('[data-name=a] input').pressSequentially('!')
    release()
    await values(page).toBe('b c')
    await page.click('li a')
    await page.text('#picked').toBe('b')
  })
})

test('after random changes on both sides, the page, the server and a model agree', async () => {
  const place = fc.nat(5)
  const step = fc.tuple(
    fc.constantFrom('reverse', 'remove', 'insert', 'insert', 'raise', 'reload', 'write'),
    place,
  )
  const round = fc.record({
    steps: fc.array(step, { minLength: 1, maxLength: 4 }),
    edits: fc.array(place, { maxLength: 2 }),
  })
  const page = await open(`${app.url}/objects`)
  const model = ['a', 'b', 'c'].map((id) => ({ id, text: id }))
  let serial = 0

  for (const { steps, edits } of fc.sample(round, { seed: 2024, numRuns: 25 })) {
    const named = steps.map(([verb, at]) => [verb, at, `n${serial++}`])
    const edited = model.length > 0 ? edits.map((at) => model[at % model.length]) : []
    const release = await begin(page, named.map((parts) => parts.join(' ')).join(','))
    for (const [verb, at, name] of named) {
      if (verb === 'reverse') model.reverse()
      if (verb === 'remove') model.splice(at, 1)
      if (verb === 'insert') model.splice(at, 0, { id: name, text: name })
      if (verb === 'raise') model.unshift(...model.splice(at, 1))
      if (verb === 'write' && model[at]) model[at].text = name
    }
    for (const item of edited) {
      item.text = `typed${serial++}`
      await page.fill(`[data-name=${item.id}] input`, item.text)
    }
    release()
    await page.text('#busy').toBe('idle')
    await values(page).toBe(model.map(({ text }) => text).join(' '))
    await page.dispatchEvent('#report', 'click')
    await page.text('#busy').toBe('idle')
    await page.text('#seen').toBe(model.map(({ id, text }) => `${id}:${text}`).join(' '))
  }
})

test('a row that the user removes meanwhile stays removed, and the server’s new row arrives', async () => {
  const page = await open(`${app.url}/objects`)
  const release = await begin(page, 'insert 2 x,write 1 B')
  await page.click('#drop')
  release()
  await values(page).toBe('B x c')
  await page.click('#report')
  await page.text('#seen').toBe('b:B x:x c:c')
})
