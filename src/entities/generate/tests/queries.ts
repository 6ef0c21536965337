import type { Field } from '../../model/model.js'
import { isNumeric } from '../../model/value-types.js'
import { fieldsFor } from '../../security/offered.js'
import { literal, quote } from '../code.js'
import { assertFilter, assertSort, operand } from './listing.js'
import type { Scenario } from './scenario.js'
import type { Suite, Test } from './suite.js'

export function* queryTests(suite: Suite): Generator<Test> {
  const { entity, rights } = suite
  if (!suite.canMake(entity, 'list')) return
  const client = suite.client()

  yield [
    'counts rows',
    (test) => {
      const bodies = [test.leastBody(entity), test.leastBody(entity)]
      test.add(
        `const before = await ${client}.count()`,
        ...bodies.map((body) => `await ${client}.create(${literal(body)})`),
        `assert.equal(await ${client}.count(), before + 2)`,
      )
    },
  ]

  const stored = fieldsFor(entity, 'read', rights).filter(({ isStored }) => isStored)
  const selected = quote((stored.find(({ isKey }) => !isKey) ?? entity.key).jsonName)
  yield [
    'gives only the selected fields',
    (test) =>
      test.add(
        `await ${client}.create(${literal(test.leastBody(entity))})`,
        `const { items } = await ${client}.list({ select: ${selected} })`,
        `assert.deepEqual(Object.keys(items[0]), [${selected}])`,
      ),
  ]

  const [field] = suite.probes(entity)
  if (field && entity.isSortable)
    yield [
      `sorts by ${field.jsonName}`,
      (test) =>
        test.add(...assertSort(suite, field.jsonName, field, threeRows(test, suite, field).rows)),
    ]
}

export function* complexFilterTests(suite: Suite): Generator<Test> {
  const [field] = suite.canMake(suite.entity, 'list') ? suite.probes(suite.entity) : []
  if (!field) return
  const name = field.jsonName
  const [above, below] = isNumeric(field) ? ['>', '<'] : ['!=', '!=']

  const filtering = (
    title: string,
    filterOf: (...values: string[]) => string,
    places: number[],
  ): Test => [
    title,
    (test) => {
      const { rows, operands } = threeRows(test, suite, field)
      const matches = places.map((place) => rows[place]!)
      test.add(...assertFilter(suite, filterOf(...operands), rows, matches))
    },
  ]
  yield filtering(
    'takes a comma for "and"',
    (a, _, c) => `${name}${above}${a},${name}${below}${c}`,
    [1],
  )
  yield filtering('takes a bar for "or"', (a, _, c) => `${name}=${a}|${name}=${c}`, [0, 2])
  yield filtering(
    'groups with parentheses',
    (a, b) => `(${name}=${a}|${name}=${b}),${name}${above}${a}`,
    [1],
  )
}

function threeRows(test: Scenario, { entity }: Suite, field: Field) {
  const values = test.distinct(entity, field, 3)
  const rows = values.map((value) => test.create(entity, { [field.jsonName]: value }))
  return { rows, operands: values.map(operand) }
}
