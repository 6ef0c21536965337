import { literal } from '../code.js'
import { keyOf } from './scenario.js'
import type { Suite, Test } from './suite.js'

export function* bulkTests(suite: Suite): Generator<Test> {
  const { entity } = suite
  const client = suite.client()

  if (suite.canMake(entity, 'bulkCreate'))
    yield [
      'creates three rows at once',
      (test) => {
        const sent = literal([1, 2, 3].map(() => test.leastBody(entity)))
        const isCounted = suite.can(entity, 'list')
        test.add(`const sent = ${sent}`)
        if (isCounted) test.add(`const before = await ${client}.count()`)
        test.add(
          `const { body: rows } = await ${client}.expect(200, 'POST', '/bulk', sent)`,
          `for (const [index, body] of sent.entries()) await ${client}.assertStored(rows[index], body)`,
        )
        if (isCounted) test.add(`assert.equal(await ${client}.count(), before + 3)`)
      },
    ]

  if (suite.canMake(entity, 'bulkDelete'))
    yield [
      'deletes two rows at once, and no other',
      (test) => {
        const doomed = [test.create(entity), test.create(entity)]
        const other = test.create(entity)
        test.add(
          `const keys = ${literal(doomed.map((row) => keyOf(entity, row)))}`,
          `const { body } = await ${client}.expect(200, 'POST', '/bulk-delete', keys)`,
          'assert.deepEqual(body, { deleted: 2 })',
          `for (const key of keys) await ${client}.assertMissing(key)`,
          `assert.ok(await ${client}.read(${other}))`,
        )
      },
    ]
}
