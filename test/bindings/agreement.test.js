import fc from 'fast-check'
import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { expression, MEMBERS, MODEL, sample } from './random-expressions.js'
import { FOREIGN_MACHINE, sectionTexts } from './shop.js'

const seed = Number(process.env.SEED ?? 2)
const EXPRESSIONS = [...new Set(fc.sample(expression, { seed, numRuns: 250, unbiased: true }))].map(
  String,
)
const SAMPLES = fc.sample(sample, { seed, numRuns: 12, unbiased: true })

const takeNext = Object.keys(MEMBERS).map((name) => `rows[0].${name} = rows[shown].${name}`)

const open = useBrowser()
const app = useApp({
  'dotwire.config.ts': `import { defineApp } from 'dotwire'
    export default defineApp({ culture: 'cs-CZ', timeZone: 'Australia/Lord_Howe' })`,
  'samples.ts': `import { DateOnly, Decimal } from 'dotwire'
    ${MODEL}
    export class Samples { shown = 0; rows: Sample[] = [${SAMPLES.join(',\n')}] }`,
  'views/index.dothtml': `@viewModel Samples
    <dot:Button ID="next" Text="Next" Click="{staticCommand: shown++; ${takeNext.join('; ')}}" />
    <dot:Button ID="copy" Text="Copy" Click="{staticCommand: rows.AddRange(rows)}" />
    <dot:Repeater DataSource="{value: rows}"><section>
      ${EXPRESSIONS.map((source) => `<i>{{value: ${source} }}</i>`).join('\n')}
    </section></dot:Repeater>`,
})

const labelled = (texts) => Object.fromEntries(EXPRESSIONS.map((source, i) => [source, texts[i]]))

test('a value binding gives the same text on the server and in the browser', async () => {
  const page = await open(app.url, FOREIGN_MACHINE)
  const onServer = await sectionTexts(page, await (await fetch(app.url)).text())
  expect(onServer.map(({ length }) => length)).toEqual(SAMPLES.map(() => EXPRESSIONS.length))
  // Expressions that are mostly constant or null would agree without proving anything.
  const varying = EXPRESSIONS.filter((_, i) => new Set(onServer.map((row) => row[i])).size > 1)
  expect(varying.length).toBeGreaterThan(EXPRESSIONS.length * 0.7)

  // In rows that the browser creates.
  await page.click('#copy')
  const created = (await sectionTexts(page)).slice(SAMPLES.length)
  expect(created.map(labelled)).toEqual(onServer.map(labelled))

  // In a row whose members change one by one, so that each binding has to notice.
  for (const expected of onServer.slice(1)) {
    await page.click('#next')
    const [first] = await sectionTexts(page)
    expect(labelled(first)).toEqual(labelled(expected))
  }
})
