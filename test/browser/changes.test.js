import { expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'

const app = useApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    import { bind, defineControl, element, inBrowser, prop } from 'dotwire/compiler'
    const Expose = defineControl({
      props: { Rows: prop.value('any') },
      render: ({ Rows }) => element('i', {},
        bind('expose', inBrowser(new URL('./expose.client.ts', import.meta.url), 'expose'), { rows: Rows })),
    })
    export default defineApp({ timeZone: 'UTC', controls: { my: { Expose } } })`,
  'expose.client.ts': `
    import { defineBinding, type Bound } from 'dotwire/client'
    export const expose = defineBinding<{ rows: Bound<unknown> }>((_, { rows }, scope) => {
      Object.assign(globalThis, { rows: rows(scope) })
    })`,
  'app/pages.ts': `
    interface Circle { kind: 'circle'; radius: number }
    interface Square { kind: 'square'; side: number }
    interface Row { id: number; day: Date; note?: string; tags: string[]; shape: Circle | Square }
    export class List {
      rows: Row[] = [1, 2].map((id) => ({
        id, day: new Date(0), note: 'n', tags: ['a'], shape: { kind: 'circle', radius: 1 },
      }))
      saves = 0
      save() { this.saves++ }
    }`,
  'views/index.dothtml': `@viewModel List
    <my:Expose Rows={value: rows} />
    <dot:Button Text="Save" Click={command: save()} /><p>{{value: saves}}</p>`,
})
const open = useBrowser()

test('a postback sends what a script has changed in place, and only that, once', async () => {
  const page = await open(app.url)
  const changes = [
    ['', undefined],
    ['rows[1].day.setUTCFullYear(1971)', { 1: { day: '1971-01-01T00:00:00.000Z' } }],
    ['delete rows[0].note', { 0: { note: [] } }],
    ['rows[0].note = "back"', { 0: { note: 'back' } }],
    ['rows[1].tags.push("b")', { 1: { tags: { order: [[0, 1], { add: ['b'] }] } } }],
    [
      'Object.assign(rows[0].shape, { kind: "square", side: 2 })',
      { 0: { shape: [{ kind: 'square', side: 2 }] } },
    ],
    [
      'rows.reverse()',
      {
        order: [
          [1, 1],
          [0, 1],
        ],
      },
    ],
    ['rows.pop()', { order: [[0, 1]] }],
    ['', undefined],
  ]
  for (const [index, [script, rows]] of changes.entries()) {
    await page.evaluate(script)
    await page.click('input')
    await page.text('p').toBe(`${index + 1}`)
    expect(JSON.parse(page.posts.at(-1)).patch, script).toEqual(rows && { rows })
  }
})

test('a value that does not fit is named by its path, and nothing is sent', async () => {
  const page = await open(app.url)
  await page.evaluate('rows[1].tags[0] = 7')
  await page.click('input')
  await expect.poll(() => page.problems.join()).toContain('`rows[1].tags[0]` should be a string')
  page.problems.length = 0
  expect(page.posts).toEqual([])
})
