import { afterAll, beforeAll, expect } from 'vitest'
import { App } from '../../support/app.js'
import { describeEachDatabase } from '../../support/databases.js'

/** A client of an app's API. Each call gives `{ status, headers, body }`. */
export function apiOf(app, usualHeaders = {}) {
  async function send(method, path, body, headers = {}) {
    const isRaw = typeof body === 'string' || body instanceof Uint8Array
    const response = await fetch(app.url + (path.startsWith('/') ? path : `/api/${path}`), {
      method,
      redirect: 'manual',
      headers: { 'content-type': 'application/json', ...usualHeaders, ...headers },
      body: isRaw ? body : JSON.stringify(body),
    })
    const bytes = Buffer.from(await response.arrayBuffer())
    const isJson = /json/.test(response.headers.get('content-type')) && bytes.length > 0
    const { status } = response
    return { status, headers: response.headers, body: isJson ? JSON.parse(bytes) : bytes }
  }
  const query = (path, parameters) =>
    parameters ? `${path}?${new URLSearchParams(parameters)}` : path
  const succeeding = async (answer, status) => {
    expect(await answer).toMatchObject({ status })
    return (await answer).body
  }

  const api = {
    send,
    get: (path, parameters, headers) => send('GET', query(path, parameters), undefined, headers),
    post: (...args) => send('POST', ...args),
    put: (...args) => send('PUT', ...args),
    patch: (...args) => send('PATCH', ...args),
    delete: (path, headers) => send('DELETE', path, undefined, headers),
    /** These three have to succeed, and give the row or the rows. */
    create: (path, row) => succeeding(api.post(path, row), 201),
    read: (path, parameters) => succeeding(api.get(path, parameters), 200),
    list: async (path, parameters) => (await api.read(path, parameters)).items,
    as: (user) => apiOf(app, { 'x-user': JSON.stringify(user) }),
    /** Runs the function in the app's process, through its presenter at /run. */
    async run(code, input) {
      const { body } = await send(
        'POST',
        '/run',
        { code: String(code), input },
        { 'content-type': 'text/plain' },
      )
      const { value, error } = JSON.parse(body)
      if (error) throw Object.assign(new Error(), error)
      return value
    },
  }
  return api
}

/** Builds the app once, and serves it on an empty database of each kind. */
export function describeApi(title, source, body) {
  const built = new App(source)
  beforeAll(() => built.build())
  afterAll(() => built.remove())

  describeEachDatabase(title, (database) => {
    const app = built.twin()
    beforeAll(() => app.serve('start', { DATABASE_URL: database.url }))
    afterAll(() => app.stop())
    body(apiOf(app), { app, database })
  })
}

export const TRADE = new URL('../apps/trade', import.meta.url).pathname

let count = 0

/** For fields that are unique. */
export const fresh = (stem) => `${stem} ${++count}`
