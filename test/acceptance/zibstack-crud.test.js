import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { apiOf } from '../entities/support/api.js'
import { CHECKOUT, useApp } from '../support/app.js'
import { SHARED } from './shared.js'

const guide = readFileSync(join(SHARED, 'reference/originals/zibstack-crud.txt'), 'utf8')
const api = apiOf(useApp(join(CHECKOUT, 'samples/league')))

/** In the guide's order, in which each finds what those before it have left. */
const requests = [...guide.replaceAll('\\\n', '').matchAll(/^curl .*/gm)].map(([line]) => ({
  method: /-X (\w+)/.exec(line)?.[1] ?? 'GET',
  path: /localhost:5000([^\s']+)/.exec(line)[1],
  body: /-d '(.*)'/.exec(line)?.[1],
}))

const named = (...names) => [
  200,
  { items: names.map((name) => ({ name })), totalCount: names.length },
]
const alice = (email) => [200, { id: 1, name: 'Alice', level: 99, email }]
const member = (name, level, team) => ({ name, level, team: { name: team } })

const ANSWERS = [
  [
    201,
    {
      id: 5,
      name: 'Eve',
      level: 10,
      email: 'eve@test.com',
      teamId: 2,
      createdAt: expect.any(String),
    },
  ],
  [
    200,
    {
      items: [1, 2, 3, 4, 5].map((id) => ({ id })),
      totalCount: 5,
      page: 1,
      pageSize: 10,
      totalPages: 1,
      hasNextPage: false,
      hasPreviousPage: false,
    },
  ],
  named('Kowalski', 'Alice', 'Bob'),
  named('Alice', 'Kowalski'),
  named('Alice', 'Kowalski', 'Diana', 'Eve'),
  named('Alice', 'Bob', 'Diana'),
  named('Alice', 'Bob'),
  named('Kowalski', 'Alice', 'Bob', 'Diana', 'Eve'),
  named('Warriors', 'Lakers'),
  named('Lakers'),
  [
    200,
    {
      items: expect.toSatisfy((items) => {
        expect(items).toEqual([
          member('Alice', 55, 'Warriors'),
          member('Bob', 32, 'Warriors'),
          member('Kowalski', 78, 'Lakers'),
          member('Diana', 12, 'Knicks'),
          member('Eve', 10, 'Lakers'),
        ])
        return true
      }),
    },
  ],
  [200, { count: 3 }],
  ...['alice@test.com', null, 'alice@newcompany.com'].flatMap((email) => [
    alice(email),
    alice(email),
  ]),
  [
    400,
    {
      status: 400,
      type: expect.stringContaining('rfc9110'),
      errors: { name: [expect.stringContaining('is required.')] },
    },
  ],
  [204, Buffer.alloc(0)],
]

test('every request of the guide has an answer to be held against', () => {
  expect(requests).toHaveLength(ANSWERS.length)
})

test.each(requests.map((request, index) => ({ ...request, answer: ANSWERS[index] })))(
  '$method $path $body',
  async ({ method, path, body, answer: [status, expected] }) => {
    expect(await api.send(method, path, body)).toMatchObject({ status, body: expected })
  },
)
