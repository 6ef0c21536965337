import type { Operation } from '../../model/options.js'
import { ACTIONS } from '../../security/rights.js'
import { literal } from '../code.js'
import type { Suite, Test } from './suite.js'

const REQUESTS: readonly (readonly [Operation, method: string, path: string, body?: object])[] = [
  ['list', 'GET', ''],
  ['list', 'POST', '/query', {}],
  ['get', 'GET', '/{id}'],
  ['create', 'POST', '', {}],
  ['update', 'PUT', '/{id}', {}],
  ['update', 'PATCH', '/{id}', {}],
  ['delete', 'DELETE', '/{id}'],
  ['bulkCreate', 'POST', '/bulk', [{}]],
  ['bulkDelete', 'POST', '/bulk-delete', []],
]

export function* accessTests(suite: Suite): Generator<Test> {
  const { entity } = suite
  const client = suite.client()

  function accessTo(operation: Operation): string {
    if (!entity.operations.has(operation)) return 'none'
    const access = entity.access[ACTIONS[operation]]
    if (typeof access === 'function') return 'policy'
    return typeof access === 'string' ? access : 'restricted'
  }

  function* refusing(
    title: string,
    caller: string,
    status: number,
    kinds: string[],
  ): Generator<Test> {
    const refused = REQUESTS.filter(([operation]) => kinds.includes(accessTo(operation)))
    if (refused.length === 0) return
    yield [
      title,
      (test) => {
        const id = encodeURIComponent(String(test.missingKey(entity)))
        for (const [, method, path, ...body] of refused) {
          const request = [status, method, path.replace('{id}', id), ...body].map(literal)
          test.add(`await ${caller}.expect(${request.join(', ')})`)
        }
      },
    ]
  }
  if (accessTo('list') === 'public')
    yield [
      'lists rows for whoever is signed out',
      (test) => test.add(`await ${client}.signedOut.expect(200, 'GET', '')`),
    ]
  yield* refusing('refuses whoever is signed out', `${client}.signedOut`, 401, [
    'signedIn',
    'restricted',
  ])
  yield* refusing('refuses a user without a permission', `${client}.signedIn`, 403, ['restricted'])
  yield* refusing('refuses the operations that it does not allow', client, 405, ['none'])
}
