// After a postback, the cache holds a page's state as objects, which the next postback shares.
import { expect, test } from 'vitest'
import { button, useJournalApp, view } from './helpers.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({ limits: { cacheBytes: 100_000, bodyBytes: 20_000 } })`,
  'app/drawing.ts': `
    import { note } from './journal.js'
    type Figure = { kind: 'circle'; size: { radius: number } } | { kind: 'box'; size: { side: number } }
    export class Drawing {
      figure: Figure = { kind: 'circle', size: { radius: 1 } }
      marks: { label?: string }[] = [{ label: 'a' }, { label: 'b' }]
      offset = 1
      title = ''
      tell() { note(JSON.stringify(this.marks) + (Object.is(this.offset, -0) ? ' -0' : '')) }
      negate() { this.offset *= -0 }
      spoil() {
        this.marks[0]!.label = 'spoilt'
        this.marks.pop()
        throw new Error('No luck.')
      }
    }`,
  'views/index.dothtml': view('Drawing', ['tell()', 'negate()', 'spoil()'].map(button).join('')),
})

async function openAndPost() {
  const page = await app.open('/')
  await page.command('tell()')
  await app.takeJournal()
  return page
}

test.each([
  [{ marks: { 1: { label: 5 } } }, 'marks[1].label'],
  [{ marks: { order: [[1, 1], { add: [{ size: 1 }] }] } }, 'marks[1].size'],
  [{ figure: { kind: 'box' } }, 'figure.size.radius'],
])('the patch %j is checked against its types', async (patch, path) => {
  const answer = await (await openAndPost()).command('tell()', { patch })
  expect(answer).toMatchObject({ status: 400, message: expect.stringContaining(path) })
  expect(await app.takeJournal()).toEqual([])
})

test('a command that fails leaves the cached state as it was', async () => {
  const page = await openAndPost()
  expect(await page.command('spoil()', { patch: { marks: { 1: { label: 'c' } } } })).toMatchObject({
    status: 500,
  })
  await page.command('tell()')
  expect(await app.takeJournal()).toEqual(['[{"label":"a"},{"label":"b"}]'])
})

test('it holds what the browser got, and not what JSON could not say', async () => {
  const page = await openAndPost()
  await page.command('negate()')
  await page.command('tell()')
  await page.command('tell()', { state: page.state })
  const [onHit, onMiss] = await app.takeJournal()
  expect(onHit).toBe(onMiss)
})

test('short JSON of many objects counts as the memory that they take', async () => {
  const page = await openAndPost()
  await page.command('tell()', { patch: { marks: [Array.from({ length: 2000 }, () => ({}))] } })
  expect(await page.command('tell()')).toEqual({ status: 200, miss: true })
})

test('patches that replace each other never add up to a limit', async () => {
  const page = await openAndPost()
  for (const letter of 'abcdefghijklmnop') {
    const answer = await page.command('tell()', { patch: { title: letter.repeat(8000) } })
    expect(answer).toHaveProperty('stateId')
  }
})
