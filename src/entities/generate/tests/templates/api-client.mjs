import assert from 'node:assert/strict'
import { after } from 'node:test'
import { startApp } from 'dotwire/testing'
import * as setup from './api-setup.mjs'

const APP = new URL('../../', import.meta.url)
const USER = { id: 'test-user', name: 'Test user', roles: [] }

/** Starts the app on an empty database, and gives a client for each of these entities. */
export async function startApi(resources) {
  const app = await startApp(APP, {
    admin: false,
    ...setup.options,
    middleware: [signIn, ...(setup.options?.middleware ?? [])],
  })
  after(() => app.close())
  const clients = Object.entries(resources).map(([name, it]) => [name, new Resource(app.url, it)])
  return Object.fromEntries(clients)
}

/** The setter keeps the app's own sign-in, which finds no session, from removing the user. */
function signIn(request, _response, next) {
  if (request.headers['x-test-user'])
    Object.defineProperty(request, 'user', { get: () => USER, set() {} })
  next()
}

class Resource {
  #origin
  #entity

  constructor(origin, entity) {
    this.#origin = origin
    this.#entity = entity
  }

  get signedIn() {
    return new Resource(this.#origin, { ...this.#entity, isSignedIn: true })
  }

  get signedOut() {
    return new Resource(this.#origin, { ...this.#entity, isSignedIn: false })
  }

  /** Takes a row or its key. `pathOf(team, 'players')` gives `/7/players`. */
  pathOf(row, ...rest) {
    return ['', encodeURIComponent(this.#keyOf(row)), ...rest].join('/')
  }

  /** Sends a request below the entity's path, and fails unless the answer has this status. */
  async expect(status, method, path, body) {
    const isRowWrite = body !== undefined && !['/query', '/bulk-delete'].includes(path)
    if (isRowWrite && status < 400)
      for (const row of [body].flat())
        await setup.prepare?.(row, { path: this.#entity.path, method })
    const response = await this.#fetch(method, path, body)
    const text = await response.text()
    const request = `${method} ${this.#entity.path}${path}`
    assert.equal(
      response.status,
      status,
      `${request} gave ${response.status}, not ${status}. ${text}`,
    )
    return { headers: response.headers, body: text ? JSON.parse(text) : undefined }
  }

  async create(body) {
    return (await this.expect(201, 'POST', '', body)).body
  }

  async read(row) {
    if (this.#entity.isOnlyListed) return this.find(row)
    return (await this.expect(200, 'GET', this.pathOf(row))).body
  }

  async list(query) {
    return (await this.expect(200, 'GET', `?${new URLSearchParams(query)}`)).body
  }

  async count() {
    return (await this.list({ count: true })).count
  }

  /** The row as the list has it. */
  async find(row, query) {
    return (await this.#all(query)).find((other) => this.#isSame(other, row))
  }

  /** Those of `rows` that the list has. Seeds and the rows of other tests do not count. */
  async listed(rows, query) {
    const all = await this.#all(query)
    return rows.filter((row) => all.some((other) => this.#isSame(other, row)))
  }

  /** `rows`, in the order that the list has them in. */
  async sorted(rows, sort) {
    const all = await this.#all({ sort })
    return all.flatMap((other) => rows.filter((row) => this.#isSame(other, row)))
  }

  assertLocation(headers, row) {
    const { pathname } = new URL(headers.get('location') ?? '', this.#origin)
    assert.equal(pathname, this.#entity.path + this.pathOf(row))
  }

  async assertMissing(row) {
    if (this.#entity.isOnlyListed) assert.equal(await this.find(row), undefined)
    else await this.expect(404, 'GET', this.pathOf(row))
  }

  /** Reads the row again, and compares it with what was sent. */
  async assertStored(row, sent) {
    const { unread = [] } = this.#entity
    const stored = await this.read(row)
    assert.ok(stored, 'The row is not there.')
    const expected = Object.entries(sent).filter(([name]) => !unread.includes(name))
    const actual = []
    for (const [name, value] of expected)
      actual.push([name, value?.content ? await this.#file(stored, name, value) : stored[name]])
    assert.deepEqual(Object.fromEntries(actual), Object.fromEntries(expected))
  }

  /** In the shape in which a file is sent. Its content can be read only where its row can. */
  async #file(row, name, sent) {
    const fileName = row[name]?.fileName
    if (this.#entity.isOnlyListed) return { ...sent, fileName }
    const response = await this.#fetch('GET', this.pathOf(row, name))
    return { fileName, content: Buffer.from(await response.arrayBuffer()).toString('base64') }
  }

  async #all(query) {
    const rows = []
    for (let page = 1; ; page++) {
      const { items, totalCount } = await this.list({ ...query, page, pageSize: 1000 })
      rows.push(...items)
      if (items.length === 0 || rows.length >= totalCount) return rows
    }
  }

  #fetch(method, path, body) {
    const headers = { 'content-type': 'application/json' }
    if (this.#entity.isSignedIn) headers['x-test-user'] = 'yes'
    const url = this.#origin + this.#entity.path + path
    return fetch(url, { method, headers, body: JSON.stringify(body) })
  }

  #keyOf(row) {
    return typeof row === 'object' ? row[this.#entity.key] : row
  }

  #isSame(a, b) {
    return this.#keyOf(a) === this.#keyOf(b)
  }
}
