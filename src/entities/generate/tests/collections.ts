/** Tests of the relations that lead to many rows. In each, one row has one, and another has two. */
import { leadsToOne } from '../../model/lookup.js'
import type { Field, Relation } from '../../model/model.js'
import { kebabCase } from '../../model/names.js'
import { isNumeric } from '../../model/value-types.js'
import { literal, quote } from '../code.js'
import { assertFilter, operand, partOf } from './listing.js'
import { canJoin, createJoined } from './relations.js'
import { keyOf, type Scenario } from './scenario.js'
import type { Suite, Test } from './suite.js'

export function* collectionTests(suite: Suite): Generator<Test> {
  for (const relation of suite.entity.relations) {
    if (!leadsToOne(relation) && canJoin(suite, relation)) yield* testsOf(relation, suite)
  }
}

function* testsOf(relation: Relation, suite: Suite): Generator<Test> {
  const { jsonName: name, target } = relation
  const probes = suite.probes(target)
  const [field] = probes
  const text = probes.find(({ type }) => type === 'string')

  const filtering = (
    title: string,
    probe: Field | undefined,
    place: number,
    filterOf: (values: unknown[]) => string,
  ): Test => [
    title,
    (test) => {
      const { rows, values } = oneAndTwo(test, relation, probe)
      test.add(...assertFilter(suite, filterOf(values), rows, [rows[place]!]))
    },
  ]

  if (field) {
    const [is, isNot] = isNumeric(field) ? ['>=', '<'] : ['=', '!=']
    yield filtering(
      `filters by any of ${name}`,
      field,
      1,
      (values) => `${name}.any.${field.jsonName}${is}${operand(values[2])}`,
    )
    yield filtering(
      `filters by all of ${name}`,
      field,
      0,
      (values) => `${name}.all.${field.jsonName}${isNot}${operand(values[2])}`,
    )
  }
  if (text)
    yield filtering(`filters by text in any of ${name}`, text, 0, (values) => {
      const part = partOf(values)
      return `${name}.any.${text.jsonName}${part ? '=*' : '='}${operand(part ?? values[0])}`
    })
  yield filtering(`filters by the number of ${name}`, undefined, 1, () => `${name}.count=2`)

  if (suite.can(suite.entity, 'get') && suite.can(target, 'list'))
    yield [
      `lists only a row's own ${name}`,
      (test) => {
        const { rows, ofSecond } = oneAndTwo(test, relation, undefined)
        const keys = literal(ofSecond.map((other) => keyOf(target, other)))
        test.add(
          `const path = ${suite.client()}.pathOf(${rows[1]}, ${quote(kebabCase(relation.name))})`,
          `const { body } = await ${suite.client()}.expect(200, 'GET', path)`,
          `const keys = body.items.map((row) => ${keyOf(target, 'row').text})`,
          `assert.deepEqual(new Set(keys), new Set(${keys}))`,
        )
      },
    ]
}

function oneAndTwo(test: Scenario, relation: Relation, field: Field | undefined) {
  const values = field ? test.distinct(relation.target, field, 3) : []
  const bodies = [0, 1, 2].map((place) => (field ? { [field.jsonName]: values[place] } : {}))
  const first = createJoined(test, relation, bodies.slice(0, 1))
  const second = createJoined(test, relation, bodies.slice(1))
  return { rows: [first.row, second.row], values, ofSecond: second.others }
}
