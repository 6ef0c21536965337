import { once } from 'node:events'
import { request } from 'node:http'
import { json } from 'node:stream/consumers'
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { button, staticButton, useJournalApp, view } from '../server/helpers.js'
import { Socket } from '../support/socket.js'

const app = useJournalApp({
  'dotwire.config.ts': `
    import { defineApp } from 'dotwire'
    export default defineApp({
      postBacksOverSocket: true,
      limits: { collectionLength: 3, depth: 6, bodyBytes: 50_000, cacheBytes: 20_000 },
    })`,
  'app/store.ts': `
    import { AllowStaticCommand, Channel, FromQuery } from 'dotwire'
    import { note } from './journal.js'
    interface Link { next?: Link }
    export const listed = new Channel<number[]>('lists')
    export class Goods {
      list: number[] = []
      set = new Set<number>()
      map = new Map<number, number>()
      record: Record<string, number> = {}
      tuple: [number, number, number, number] = [1, 2, 3, 4]
      link: Link = {}
    }
    export class Store {
      @FromQuery() kind = ''
      @FromQuery() count = 0
      goods = new Goods()
      text = ''
      preRender() {
        for (let key = 0; key < this.count; key++) {
          if (this.kind === 'list') this.goods.list[key] = key
          if (this.kind === 'set') this.goods.set.add(key)
          if (this.kind === 'map') this.goods.map.set(key, key)
          if (this.kind === 'record') this.goods.record['k' + key] = key
          if (this.kind === 'link') this.goods.link = { next: this.goods.link }
          if (this.kind === 'text') this.text += 'x'
        }
      }
      touch() { note('ran') }
      hear(_list: number[]) { note('ran') }
      @AllowStaticCommand() static take(_goods: Goods) { note('ran') }
    }`,
  'views/index.dothtml': view(
    'Store',
    '<dot:Subscription Channel="{resource: listed}" Received="{command: hear}" />',
    button('touch()'),
    staticButton('Store.take(goods)'),
  ),
})

const numbers = (count, from = 0) => Array.from({ length: count }, (_, index) => from + index)
const recordOf = (keys, value) => Object.fromEntries(keys.map((key) => [`k${key}`, value]))
const COLLECTIONS = {
  list: numbers,
  set: numbers,
  map: (count) => numbers(count).map((key) => [key, key]),
  record: (count) => recordOf(numbers(count), 0),
}

const refusal = (status, error, cause) => ({
  status,
  error,
  message: expect.stringContaining(cause),
})
const tooLong = (name) =>
  refusal(413, 'too_large', `${name}\` has 4 items, more than 3 (limits.collectionLength)`)

async function expectLoggedFailure(path, cause) {
  expect((await app.get(path)).status).toBe(500)
  await expect.poll(() => app.output).toContain(cause)
}

describe.each(Object.entries(COLLECTIONS))('limits.collectionLength, for a %s', (kind, make) => {
  test.each([
    ['state', (page, goods) => page.command('touch()', { state: { ...page.state, goods } })],
    ['a patch', (page, goods) => page.command('touch()', { patch: { goods: [goods] } })],
    ['an argument', (page, goods) => page.call('Store.take', [goods])],
  ])('bounds %s', async (_, send) => {
    const page = await app.open('/')
    const withItems = (count) => send(page, { ...page.state.goods, [kind]: make(count) })
    expect(await withItems(4)).toMatchObject(tooLong(`goods.${kind}`))
    expect(await withItems(3)).toMatchObject({ status: 200 })
    expect(await app.journal()).toEqual(['ran'])
  })

  test('bounds what patches add up to', async () => {
    const page = await app.open('/')
    const answers = []
    for (const [key, item] of Object.entries(make(4))) {
      const change = kind === 'record' ? { [key]: item } : { order: [[0, +key], { add: [item] }] }
      answers.push(await page.command('touch()', { patch: { goods: { [kind]: change } } }))
    }
    expect(answers).toMatchObject([...Array(3).fill({ status: 200 }), tooLong(`goods.${kind}`)])
  })

  test('bounds what the server sends', async () => {
    expect((await app.get(`/?kind=${kind}&count=3`)).status).toBe(200)
    await expectLoggedFailure(
      `/?kind=${kind}&count=4`,
      `\`goods.${kind}\` has 4 items, more than 3`,
    )
  })
})

describe('limits.collectionLength', () => {
  test('bounds the argument of a command, over a socket too', async () => {
    const page = await app.open('/')
    const socket = await Socket.open(page)
    for (const sender of [page, socket]) {
      expect(await sender.command('hear', { args: [numbers(4)] })).toMatchObject(tooLong(''))
    }
    await socket.close()
    expect(await app.journal()).toEqual([])
  })

  test('lets a patch replace every key of a full record', async () => {
    const page = await app.open('/')
    await page.command('touch()', { patch: { goods: { record: recordOf(numbers(3), 0) } } })
    const record = { ...recordOf(numbers(3), []), ...recordOf(numbers(3, 3), 0) }
    await page.command('touch()', { patch: { goods: { record } } })
    expect(await app.journal()).toEqual(['ran', 'ran'])
  })

  // The JSON breaks off, so a parser would have found another fault.
  test.each(['[' + '[0],'.repeat(2000), '{' + '"a":0,'.repeat(2000)])(
    'refuses one far beyond it before parsing (%#)',
    async (start) => {
      expect(await (await app.open('/')).post(`{"patch":${start}`)).toMatchObject(
        refusal(413, 'too_large', 'more than 3 items (limits.collectionLength)'),
      )
    },
  )

  test('counts no comma in a text', async () => {
    await (await app.open('/')).command('touch()', { patch: { text: '\\",['.repeat(2000) } })
    expect(await app.journal()).toEqual(['ran'])
  })
})

describe('limits.depth', () => {
  const link = (levels) => (levels > 1 ? { next: link(levels - 1) } : {})
  const tooDeep = refusal(400, 'malformed', 'limits.depth')

  test.each([
    ['state', 4, (page, goods) => page.command('touch()', { patch: { goods: [goods] } })],
    ['an argument', 5, (page, goods) => page.call('Store.take', [goods])],
  ])('bounds %s', async (_, most, send) => {
    const page = await app.open('/')
    const withLevels = (levels) => send(page, { ...page.state.goods, link: link(levels) })
    expect(await withLevels(most + 1)).toMatchObject(tooDeep)
    expect(await withLevels(1000)).toMatchObject(tooDeep)
    expect(await withLevels(most)).toMatchObject({ status: 200 })
    expect(await app.journal()).toEqual(['ran'])
  })

  test('bounds what the server sends', async () => {
    expect((await app.get('/?kind=link&count=3')).status).toBe(200)
    await expectLoggedFailure('/?kind=link&count=4', 'more than 6 levels deep (limits.depth)')
  })
})

describe('limits.bodyBytes', () => {
  test.each([
    ['identity', (body) => body],
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['br', brotliCompressSync],
  ])('bounds a body with the encoding %s, as it is once decoded', async (encoding, compress) => {
    const page = await app.open('/')
    const { url, headers, token, state, shape } = page
    const command = page.idOf('touch()')
    const withBytes = async (bytes) => {
      const own = { 'content-type': 'application/vnd.dotwire+json', 'content-encoding': encoding }
      const all = { ...headers, ...own, 'x-dotwire-token': token }
      const post = request(url, { method: 'POST', headers: all }).on('error', () => {})
      post.end(compress(JSON.stringify({ command, shape, state }).padEnd(bytes)))
      const [response] = await once(post, 'response')
      return { status: response.statusCode, ...(await json(response)) }
    }
    expect(await withBytes(50_001)).toMatchObject(
      refusal(413, 'too_large', '50000 bytes (limits.bodyBytes)'),
    )
    expect(await withBytes(50_000)).toMatchObject({ status: 200 })
    expect(await app.journal()).toEqual(['ran'])
  })

  test('bounds a message over a socket, and the state that a patch leads to', async () => {
    const page = await app.open('/')
    const socket = await Socket.open(page)
    const tooLarge = refusal(413, 'too_large', 'limits.bodyBytes')
    const withText = (length) => socket.command('touch()', { patch: { text: 'x'.repeat(length) } })
    expect(await withText(49_800)).toMatchObject(tooLarge)
    expect(await withText(60_000)).toMatchObject(tooLarge)
    await socket.close()
    expect(await app.journal()).toEqual([])
  })

  test('bounds what the server sends', () =>
    expectLoggedFailure('/?kind=text&count=50000', 'raise limits.bodyBytes'))
})

describe('limits.cacheBytes refuses nothing, and costs a resend', () => {
  async function expectResend(page) {
    expect(await page.command('touch()')).toEqual({ status: 200, miss: true })
    await page.command('touch()', { state: page.state })
    expect(await app.takeJournal()).toEqual(['ran'])
  }

  test('of the oldest state, once newer ones fill it', async () => {
    const pages = []
    for (const _ of numbers(3)) pages.push(await app.open('/?kind=text&count=4000'))
    expect(await pages[2].command('touch()', { patch: { count: 0 } })).toHaveProperty('stateId')
    await app.takeJournal()
    await expectResend(pages[0])
  })

  test('of a state that is larger than all of it', async () =>
    expectResend(await app.open('/?kind=text&count=11000')))
})
