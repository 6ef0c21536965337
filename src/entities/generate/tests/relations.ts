/** Tests of the relations that lead to one row. */
import { leadsToOne } from '../../model/lookup.js'
import type { Children, Field, Reference, Relation } from '../../model/model.js'
import { linksFor } from '../../security/offered.js'
import { follows } from '../../security/rights.js'
import { assertFilter, assertSort, operand, partOf } from './listing.js'
import { keyOf, type Body, type Scenario } from './scenario.js'
import type { Suite, Test } from './suite.js'

/** Whether a test can create rows on both sides, join them, and filter by the other side. */
export function canJoin(suite: Suite, relation: Relation): boolean {
  const { rights } = suite
  const reference = relation.kind === 'children' ? relation.reference : relation
  const isSettable =
    reference.kind === 'links'
      ? !reference.through && linksFor(relation.owner, rights, 'create').includes(reference)
      : rights.allows(reference.foreignKey, 'create') && !reference.foreignKey.optionList
  return (
    isSettable &&
    follows(rights, relation, 'query') &&
    suite.canMake(relation.owner, 'list') &&
    suite.canMake(relation.target)
  )
}

export function* nestedRelationTests(suite: Suite): Generator<Test> {
  for (const relation of suite.entity.relations) {
    if (relation.kind === 'links' || !leadsToOne(relation) || !canJoin(suite, relation)) continue
    const probes = suite.probes(relation.target)
    const field = probes.find(({ type }) => type === 'string') ?? probes[0]
    if (!field) continue
    const path = `${relation.jsonName}.${field.jsonName}`

    yield [
      `filters by ${path}`,
      (test) => {
        const { rows, values } = twoPairs(test, relation, field)
        const part = field.type === 'string' && partOf(values)
        const filter = part ? `${path}=*${operand(part)}` : `${path}=${operand(values[0])}`
        test.add(...assertFilter(suite, filter, rows, [rows[0]!]))
      },
    ]
    if (suite.entity.isSortable)
      yield [
        `sorts by ${path}`,
        (test) => test.add(...assertSort(suite, path, field, twoPairs(test, relation, field).rows)),
      ]
  }
}

function twoPairs(test: Scenario, relation: Reference | Children, field: Field) {
  const values = test.distinct(relation.target, field, 2)
  const rows = values.map(
    (value) => createJoined(test, relation, [{ [field.jsonName]: value }]).row,
  )
  return { rows, values }
}

/** Creates a row of the relation's owner, and a row on the other side for each of `bodies`. */
export function createJoined(test: Scenario, relation: Relation, bodies: readonly Body[]) {
  const { owner, target } = relation
  if (relation.kind === 'children') {
    const row = test.create(owner)
    const parent = { [relation.reference.foreignKey.jsonName]: keyOf(owner, row) }
    return { row, others: bodies.map((body) => test.create(target, { ...body, ...parent })) }
  }
  const others = bodies.map((body) => test.create(target, body))
  const keys = others.map((other) => keyOf(target, other))
  const joining =
    relation.kind === 'links'
      ? { [relation.jsonName]: keys }
      : { [relation.foreignKey.jsonName]: keys[0] }
  return { row: test.create(owner, joining), others }
}
