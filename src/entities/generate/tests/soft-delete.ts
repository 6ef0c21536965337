import { member } from '../code.js'
import type { Scenario } from './scenario.js'
import type { Suite, Test } from './suite.js'

export function* softDeleteTests(suite: Suite): Generator<Test> {
  const { entity, rights } = suite
  const { isDeleted, deletedAt } = entity.managed
  if (!isDeleted || !deletedAt || !suite.canMake(entity, 'delete')) return
  const client = suite.client()

  function deletedRow(test: Scenario): string {
    const row = test.create(entity)
    test.add(`await ${client}.expect(204, 'DELETE', ${client}.pathOf(${row}))`)
    return row
  }

  if (suite.can(entity, 'list')) {
    yield [
      'lists a deleted row only when asked to',
      (test) => {
        const row = deletedRow(test)
        test.add(
          `assert.deepEqual(await ${client}.listed([${row}]), [])`,
          `assert.deepEqual(await ${client}.listed([${row}], { includeDeleted: true }), [${row}])`,
        )
      },
    ]
    if ([isDeleted, deletedAt].every((it) => rights.allows(it, 'read') && it.isInLists))
      yield [
        'marks a deleted row',
        (test) =>
          test.add(
            `const marked = await ${client}.find(${deletedRow(test)}, { includeDeleted: true })`,
            `assert.equal(${member('marked', isDeleted.jsonName)}, true)`,
            `assert.ok(Date.parse(${member('marked', deletedAt.jsonName)}))`,
          ),
      ]
  }
  yield [
    'restores a deleted row',
    (test) => {
      const row = deletedRow(test)
      test.add(
        `await ${client}.expect(200, 'POST', ${client}.pathOf(${row}, 'restore'))`,
        `assert.ok(await ${client}.read(${row}))`,
      )
    },
  ]
}
