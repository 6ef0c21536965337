import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'app/pages.ts': `
    export class Row { constructor(public id: number) {} }
    export class List {
      chosen = 0
      rows = [new Row(1), new Row(2)]
      replace() { this.rows = this.rows.map(({ id }) => new Row(id + 2)) }
    }`,
  'views/site.dotmaster': `@viewModel List
    <a data-spa href="/">Again</a><dot:SpaContentPlaceHolder ID="Main" />`,
  // With no heading, the placeholder itself takes the focus each time.
  'views/index.dothtml': `@viewModel List
    @masterPage views/site.dotmaster
    <dot:Content ContentPlaceHolderID="Main">
      <dot:Button Text="Replace" Click={command: replace()} />
      <dot:Repeater DataSource={value: rows}>
        <p Class-chosen={value: id == _root.chosen}>{{value: id}}</p>
      </dot:Repeater>
    </dot:Content>`,
})
const open = useBrowser()

/** Clicks from within the page, since Playwright's own clicks would hold on to nodes. */
async function clickUntilRowsAreNew([selector, times]) {
  for (let count = 0; count < times; count++) {
    const row = document.querySelector('p')
    // Each address gets an entry in the history.
    document.querySelector('a').search = `${Math.random()}`
    document.querySelector(selector).click()
    do await new Promise((resolve) => setTimeout(resolve))
    while (row.isConnected || document.querySelector('[aria-busy]'))
  }
}

/** Gives a function that clicks, and then counts what is alive. */
async function openCounting(selector) {
  const page = await open(app.url)
  const devTools = await page.context().newCDPSession(page)

  async function instancesOf(name) {
    const objectGroup = 'counting'
    const expression = `${name}.prototype`
    const { result } = await devTools.send('Runtime.evaluate', { expression, objectGroup })
    const { objects } = await devTools.send('Runtime.queryObjects', {
      prototypeObjectId: result.objectId,
      objectGroup,
    })
    await devTools.send('Runtime.releaseObjectGroup', { objectGroup })
    return Number(/\d+/.exec(objects.description)[0])
  }

  return async (times) => {
    await page.evaluate(clickUntilRowsAreNew, [selector, times])
    return { arrays: await instancesOf('Array'), functions: await instancesOf('Function') }
  }
}

/** Whatever each of the twenty steps kept would come to twenty at least. */
async function expectLevel(countAfter) {
  const [before, after] = [await countAfter(1), await countAfter(20)]
  expect(after.arrays - before.arrays).toBeLessThan(10)
  expect(after.functions - before.functions).toBeLessThan(10)
}

test('a navigation keeps no formats, listeners or scroll positions beyond the history’s length', async () => {
  const countAfter = await openCounting('a')
  await countAfter(100)
  await expectLevel(countAfter)
})

test('rows that were replaced are let go by the state that they read', async () => {
  const countAfter = await openCounting('input')
  await countAfter(2)
  await expectLevel(countAfter)
})
