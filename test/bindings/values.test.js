import { describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { DOTNET } from './cases/dotnet.js'
import { LANGUAGE } from './cases/language.js'
import { CONFIG, FOREIGN_MACHINE, sectionTexts, SHOP } from './shop.js'

const GROUPS = Object.entries({ ...LANGUAGE, ...DOTNET })
const CASES = GROUPS.flatMap(([, cases]) => cases)

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': CONFIG,
  'shop.ts': `${SHOP}\nexport class Mall { shops = [new Shop()] }`,
  'views/index.dothtml': `@viewModel Mall
    <dot:Button ID="copy" Text="Copy" Click="{staticCommand: shops.push(shops[0])}" />
    <dot:Repeater DataSource="{value: shops}"><section>
      ${CASES.map(([expression]) => `<i>{{value: ${expression} }}</i>`).join('\n')}
    </section></dot:Repeater>`,
})

let texts

/** The first row as the server wrote it, and a second that only the browser has computed. */
async function readTexts() {
  const page = await open(app.url, FOREIGN_MACHINE)
  await page.click('#copy')
  await expect.poll(() => page.locator('section').count()).toBe(2)
  const [server] = await sectionTexts(page, await (await fetch(app.url)).text())
  const [, browser] = await sectionTexts(page)
  return { server, browser }
}

describe.each(['server', 'browser'])('value bindings in the %s', (side) => {
  test.each(GROUPS)('%s', async (_, cases) => {
    const all = (await (texts ??= readTexts()))[side]
    const actual = cases.map((row) => [row[0], all[CASES.indexOf(row)]])
    expect(Object.fromEntries(actual)).toEqual(Object.fromEntries(cases))
  })
})
