// Each folder of `fixtures` is an app with the database that it wrote, through its API, on that
// version of Dotwire. Neither may ever be changed or written again: later versions must open them.
import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { App, CHECKOUT } from '../support/app.js'
import { apiOf } from './support/api.js'

describe('a database of version 0.1.0', () => {
  const app = new App(join(CHECKOUT, 'test/entities/fixtures/0.1.0'))
  const serve = (file) => app.serve('start', { DATABASE_URL: `sqlite:${file}` })
  beforeAll(() => app.build().then(() => serve('app.sqlite')))
  afterAll(() => app.remove())

  const call = (method, path, body) =>
    fetch(new URL(`/api/${path}`, app.url), {
      method,
      headers: { 'content-type': 'application/json' },
      body: body && JSON.stringify(body),
    })
  const list = async (path) => (await (await call('GET', path)).json()).items
  const time = expect.stringMatching(/^2026-\d\d-\d\dT/)

  async function expectWholeBook() {
    const [book] = await list('books?filter=pages=96')
    expect(book).toMatchObject({
      title: 'R.U.R. 🤖',
      words: '9007199254740993',
      weight: 0.1,
      price: '12345678901234567890.123456789',
      isLent: true,
      chip: 'ffffffff-0000-4000-8000-000000000001',
      boughtAt: '2020-02-29T23:59:59.123Z',
      printedOn: '1920-11-01',
      dueAt: '17:30:00.250',
      binding: 'Cloth',
      language: 'Czech',
      keywords: ['play', "it's"],
      mark: 'AP8n',
      sample: { fileName: 'act one.txt', mimeType: 'text/plain', bytes: 22 },
      cover: { fileName: 'cover.png', mimeType: 'image/png', bytes: 70 },
      authorId: 1,
      topics: [{ id: 'Drama' }, { id: 'Robots' }],
      createdAt: time,
      updatedAt: time,
      version: 2,
    })
    expect(await (await call('GET', `books/${book.id}/sample`)).text()).toBe('Ústřední kancelář')
    expect(await list('reviews')).toMatchObject([{ text: 'Prophetic', bookId: book.id }])
  }

  test('gives back every type of value, its relations and its files', expectWholeBook)

  test('keeps its soft-deleted row out of lists', async () => {
    expect(await list('books?sort=price')).toMatchObject([{ title: 'Cheap' }, { pages: 96 }])
    expect(await list('books?includeDeleted=true&filter=isDeleted=true')).toMatchObject([
      { title: 'Withdrawn', deletedAt: time },
    ])
  })

  test('is not seeded again', async () => {
    expect(await list('authors')).toMatchObject([{ id: 1, name: 'Čapek' }])
    expect(await list('shelves')).toMatchObject([{ id: '2', label: 'B' }])
  })

  test('takes new rows, under its old rules and numbers', async () => {
    expect((await call('POST', 'authors', { name: 'Čapek' })).status).toBe(409)
    expect(await (await call('POST', 'authors', { name: 'Hašek' })).json()).toMatchObject({ id: 4 })
  })

  test('can be migrated, and is whole without its log once the app has stopped', async () => {
    const source = readFileSync(join(app.root, 'app/library.ts'), 'utf8')
    app.write({ 'app/library.ts': source.replace('isLent = false', 'isLent = false; copies = 2') })
    await app.build()
    await serve('app.sqlite')
    await app.stop('SIGTERM')
    cpSync(join(app.root, 'app.sqlite'), join(app.root, 'backup.sqlite'))
    await serve('backup.sqlite')

    expect(await list('authors?filter=id=4')).toHaveLength(1)
    expect(await list('books')).toMatchObject([{ copies: 2 }, { copies: 2 }])
    await expectWholeBook()
  })
})

describe('the accounts of version 0.1.0', () => {
  const app = new App(join(CHECKOUT, 'test/entities/fixtures/0.1.0-accounts'))
  beforeAll(() => app.build().then(() => app.serve('start', { DATABASE_URL: 'sqlite:app.sqlite' })))
  afterAll(() => app.remove())

  const login = (userName, password = 'a password of old') =>
    apiOf(app).post('account/login', { userName, password })
  const clientOf = async (...credentials) =>
    apiOf(app, { authorization: `Bearer ${(await login(...credentials)).body.token}` })

  test('keep their passwords, roles, teams, permissions and rows', async () => {
    const clerk = await clientOf('clerk')
    const { roles, permissions } = await clerk.read('me')
    expect(new Set([...roles, ...permissions])).toEqual(
      new Set(['Approver', 'Reader', 'Approve', 'Archive', 'TABLE_Memo_READ_TEAM']),
    )
    expect(await clerk.list('memos', { select: 'text,kind.label', sort: 'text' })).toEqual([
      { text: 'Of the team', kind: null },
      { text: 'Own', kind: { label: 'Urgent' } },
    ])
    expect(await (await clientOf('admin', 'only for this fixture')).list('memos')).toHaveLength(3)
    expect((await login('gone')).status).toBe(401)
  })
})
