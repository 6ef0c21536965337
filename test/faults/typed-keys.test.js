import { beforeEach, describe, expect, test } from 'vitest'
import { box, button } from '../deploys/helpers.js'
import { view } from '../server/helpers.js'
import { useApp } from '../support/app.js'
import { useBrowser } from '../support/browser.js'
import { Session } from '../support/session.js'

const WRITES = {
  flat: 'flat[key] = text',
  nested: 'table[key][column] = text',
  map: 'map[key] = text',
}

const app = useApp({
  'app/page.ts': `
    export class Page {
      key = 'a'
      column = 'polluted'
      text = 'typed'
      flat: Record<string, string> = { a: 'first' }
      table: Record<string, Record<string, string>> = { a: {} }
      map = new Map<string, string>()
      answers = 0
      get polluted() { return [Object, Object.prototype, Object.prototype.toString].some((it) => 'polluted' in it) }
      touch() {}
      preRender() { this.answers++ }
    }`,
  'views/index.dothtml': view(
    'Page',
    box('key'),
    box('cell', 'table[key][column]'),
    `<p id="read">{{value: flat[key] ?? 'none'}} {{value: table[key]?.['name'] ?? 'none'}}</p>`,
    '<p id="answers">{{value: answers}} {{value: polluted}}</p>',
    ...Object.entries(WRITES).flatMap(([id, write]) => [
      button(`server-${id}`, write),
      `<dot:Button id="${id}" Text="x" Click="{staticCommand: ${write}}" />`,
    ]),
    button('touch'),
  ),
})
const open = useBrowser()

const INHERITED = ['__proto__', 'constructor', 'toString']

describe('in the browser', () => {
  let page
  beforeEach(async () => {
    page = await open(app.url)
    await page.text('#read').toBe('first none')
  })
  async function type(selector, text) {
    await page.fill(selector, text)
    await page.locator(selector).blur()
  }
  const isPolluted = () =>
    page.evaluate(() => [Object, {}, Reflect.get({}, 'toString')].some((it) => 'polluted' in it))

  test.each(INHERITED)('the key %s reads nothing, and leads no write out', async (key) => {
    await type('#key', key)
    await page.text('#read').toBe('none none')
    await type('#cell', 'typed')
    await page.click('#nested')
    await page.click('#touch')
    await page.text('#answers').toBe('2 false')
    expect(await isPolluted()).toBe(false)
  })

  test('a record takes the key constructor as any other, there and back', async () => {
    await type('#key', 'constructor')
    await page.click('#flat')
    await page.click('#touch')
    await page.text('#answers').toBe('2 false')
    await page.text('#read').toBe('typed none')
    expect(JSON.parse(page.posts[0]).patch.flat).toEqual({ constructor: 'typed' })
  })

  test('a write to the key __proto__ is refused, and the page goes on', async () => {
    await type('#key', '__proto__')
    await page.click('#flat')
    await expect.poll(() => page.problems.join()).toContain('cannot assign to __proto__')
    page.problems.length = 0
    await page.click('#touch')
    await page.text('#answers').toBe('2 false')
  })

  test.each([
    '{"__proto__":{"polluted":true}}',
    '{"table":{"constructor":{"prototype":{"polluted":true}}}}',
  ])('an answer with the patch %s reaches no prototype', async (patch) => {
    const body = `{"stateId":"next","patch":${patch}}`
    await page.route(`${app.url}/`, (route) => route.fulfill({ body }))
    await page.click('#touch')
    await page.getByRole('alert').waitFor()
    page.problems.length = 0
    expect(await isPolluted()).toBe(false)
  })
})

describe('on the server', () => {
  test.each(INHERITED)('the key %s leads no command’s write out', async (key) => {
    const page = await Session.open(app.url)
    await page.command(WRITES.nested, { patch: { key: 'a' } })
    await page.command(WRITES.nested, { patch: { key } })
    expect(page.state).toMatchObject({ answers: 3, polluted: false })
    expect(page.state.table).toEqual({ a: { polluted: 'typed' } })
  })

  test('a command that writes to the key __proto__ is refused, and says why', async () => {
    const page = await Session.open(app.url)
    const answer = await page.command(WRITES.flat, { patch: { key: '__proto__' } })
    expect(answer).toMatchObject({
      status: 400,
      error: 'malformed',
      message: 'A binding cannot assign to __proto__.',
    })
  })

  test('a Map takes the key __proto__ as any other', async () => {
    const page = await Session.open(app.url)
    await page.command(WRITES.map, { patch: { key: '__proto__' } })
    expect(page.state.map).toEqual([['__proto__', 'typed']])
  })

  test('a query reaches no prototype', async () => {
    const query = '__proto__[polluted]=1&constructor[prototype][polluted]=1&__proto__.polluted=1'
    expect((await Session.open(`${app.url}/?${query}`)).state.polluted).toBe(false)
  })
})
