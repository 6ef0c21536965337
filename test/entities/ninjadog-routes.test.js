import { beforeAll, describe, expect, test } from 'vitest'
import { useApp } from '../support/app.js'
import { apiOf } from './support/api.js'

const model = (config) => ({
  'ninjadog.json': JSON.stringify({
    config: {
      name: 'Library',
      version: '1.0.0',
      description: 'Books',
      rootNamespace: 'Library',
      ...config,
    },
    entities: {
      BookShelf: {
        properties: { Id: { type: 'Guid', isKey: true }, Room: { type: 'String', required: true } },
        relationships: { Contents: { relatedEntity: 'Book', type: 'OneToMany' } },
      },
      Book: {
        properties: {
          Number: { type: 'Int32', isKey: true },
          Title: { type: 'String' },
          IsLent: { type: 'Boolean' },
        },
      },
    },
  }),
})

describe("Ninjadog's routes", () => {
  const app = useApp(model())
  const api = apiOf(app)
  const numbers = async (path) => (await api.read(path)).books.map(({ number }) => number)
  let shelf

  beforeAll(async () => {
    shelf = await api.create('/book-shelves', { Room: 'Hall' })
    const book = (_, index) => ({
      number: index + 1,
      title: `Title ${9 - (index % 10)}`,
      isLent: index < 2,
      bookShelfId: index % 50 === 0 ? shelf.id : null,
    })
    await api.post('books/bulk', Array.from({ length: 105 }, book))
  })

  test('create, read, replace and delete', async () => {
    const { status, headers, body } = await api.post('/book-shelves', { room: 'Attic' })
    const path = `/book-shelves/${body.id}`
    expect([status, headers.get('location')]).toEqual([201, new URL(path, app.url).href])
    expect(await api.read(path)).toEqual(body)
    expect((await api.put(path, { id: body.id, room: 'Cellar' })).body.room).toBe('Cellar')
    expect((await api.put(path, { room: ' ' })).body.errors).toEqual({
      room: ['Room is required.'],
    })
    expect((await api.delete(path)).status).toBe(204)
    expect((await api.get(path)).status).toBe(404)
  })

  test('a key that is taken is a 400', async () => {
    expect((await api.post('/books', { number: 1 })).body).toMatchObject({
      status: 400,
      errors: { number: [expect.any(String)] },
    })
  })

  test('a key that would use up the numbers is refused', async () => {
    expect((await api.post('/books', { number: 2147483647 })).body.errors.number[0]).toContain(
      'at most',
    )
  })

  test('a list has 10 rows, or at most 100, under the plural', async () => {
    const { books, ...rest } = await api.read('/books?page=x&pageSize=-1')
    expect([books.length, rest]).toEqual([10, { page: 1, pageSize: 10, totalCount: 105 }])
    expect(await numbers('/books?page=2&pageSize=500')).toEqual([101, 102, 103, 104, 105])
    expect(Object.keys(await api.read('/book-shelves'))).toContain('bookShelves')
  })

  test('filters are exact, and what is unknown, empty or the key is ignored', async () => {
    expect(await numbers('/books?ISLENT=true&nothing=1&Title=&number=7&sortBy=nothing')).toEqual([
      1, 2,
    ])
    expect(await numbers('/books?IsLent=true&sortBy=title&sortDir=asc')).toEqual([2, 1])
    expect(await numbers('/books?IsLent=true&sortBy=number&sortDir=desc')).toEqual([1, 2])
    expect(await numbers('/books?title=title 9')).toEqual([])
  })

  test("a nested route has only that parent's children", async () => {
    expect(await numbers(`/book-shelves/${shelf.id}/books`)).toEqual([1, 51, 101])
    expect(await numbers(`/book-shelves/${shelf.id}/contents?pageSize=1&page=2`)).toEqual([51])
    expect((await api.get(`/book-shelves/${crypto.randomUUID()}/books`)).status).toBe(404)
  })

  test('start warns that the app is open', () => {
    expect(app.output).toContain('anyone can read and change BookShelves, Books')
  })
})

describe('with config.auth', () => {
  const api = apiOf(useApp(model({ auth: {} })))

  test('anyone reads, and writing needs a sign-in', async () => {
    expect((await api.get('/books')).status).toBe(200)
    expect((await api.post('/books', { number: 1 })).status).toBe(401)
  })
})
