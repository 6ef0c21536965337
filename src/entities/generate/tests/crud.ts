import { isOwnerField, referenceThrough } from '../../model/lookup.js'
import type { Field } from '../../model/model.js'
import { isFile } from '../../model/value-types.js'
import { fieldsFor } from '../../security/offered.js'
import { literal, member, quote } from '../code.js'
import type { Suite, Test } from './suite.js'

export function* crudTests(suite: Suite): Generator<Test> {
  const { entity } = suite
  const client = suite.client()

  if (suite.can(entity, 'list'))
    yield [
      'lists a page of rows',
      (test) => {
        const row = suite.canMake(entity) && test.create(entity)
        test.add(
          `const page = await ${client}.list({ pageSize: 1 })`,
          row
            ? 'assert.equal(page.items.length, 1)'
            : 'assert.equal(page.items.length, Math.min(page.totalCount, 1))',
        )
        if (row) test.add(`assert.deepEqual(await ${client}.listed([${row}]), [${row}])`)
      },
    ]
  if (suite.can(entity, 'get'))
    yield [
      'has no row for an unknown key',
      (test) => test.add(`await ${client}.assertMissing(${literal(test.missingKey(entity))})`),
    ]
  if (suite.can(entity, 'create')) yield* creating(suite)
  if (suite.canMake(entity, 'update')) yield* updating(suite)
  if (suite.canMake(entity, 'delete'))
    yield [
      'deletes a row, and no other',
      (test) => {
        const [doomed, other] = [test.create(entity), test.create(entity)]
        test.add(
          `await ${client}.expect(204, 'DELETE', ${client}.pathOf(${doomed}))`,
          `await ${client}.assertMissing(${doomed})`,
          `assert.ok(await ${client}.read(${other}))`,
        )
      },
    ]
}

function* creating(suite: Suite): Generator<Test> {
  const { entity, rights } = suite
  const client = suite.client()
  yield [
    'creates a row',
    (test) => {
      const sent = literal(test.fullBody(entity, 'create'))
      test.add(`const sent = ${sent}`)
      if (!suite.canMake(entity)) return test.add(`await ${client}.create(sent)`)
      test.add(
        `const { body: row, headers } = await ${client}.expect(201, 'POST', '', sent)`,
        `${client}.assertLocation(headers, row)`,
        `await ${client}.assertStored(row, sent)`,
      )
    },
  ]

  const required = fieldsFor(entity, 'create', rights).find((it) => it.isRequired && !it.isKey)
  if (required)
    yield [
      `refuses a row whose ${required.jsonName} is null`,
      (test) => {
        const sent = literal(test.leastBody(entity, { [required.jsonName]: null }))
        test.add(
          `const { body } = await ${client}.expect(400, 'POST', '', ${sent})`,
          `assert.ok(${member('body.errors', required.jsonName)})`,
        )
      },
    ]

  const unread = entity.fields.filter((field) => !rights.allows(field, 'read'))
  if (unread.length > 0 && suite.canMake(entity))
    yield [
      'does not give away what users may not read',
      (test) =>
        test.add(
          `const row = await ${client}.read(${test.create(entity)})`,
          ...unread.map(({ jsonName }) => `assert.ok(!Object.hasOwn(row, ${quote(jsonName)}))`),
        ),
    ]
}

function* updating(suite: Suite): Generator<Test> {
  const { entity, rights, data } = suite
  const client = suite.client()
  const isPlain = (field: Field) =>
    field.isStored &&
    !field.managed &&
    !isOwnerField(entity, field) &&
    !field.isKey &&
    !isFile(field) &&
    !referenceThrough(entity, field)
  const plain = fieldsFor(entity, 'read', rights).filter(
    (it) => isPlain(it) && data.hasValues(entity, it, 2),
  )

  for (const method of ['PATCH', 'PUT'])
    yield [
      `changes every field with ${method}`,
      (test) => {
        const row = test.create(entity, test.fullBody(entity, 'create'))
        const sent = literal(test.fullBody(entity, 'update'))
        test.add(
          `const sent = ${sent}`,
          `await ${client}.expect(200, '${method}', ${client}.pathOf(${row}), sent)`,
          `await ${client}.assertStored(${row}, sent)`,
        )
      },
    ]

  const changed = plain.find((field) => rights.allows(field, 'update'))
  if (changed)
    yield [
      'keeps what a PATCH leaves out',
      (test) => {
        const sent = literal(test.fullBody(entity, 'create'))
        test.add(
          `const sent = ${sent}`,
          `const row = await ${client}.create(sent)`,
          `const change = ${literal({ [changed.jsonName]: data.next(entity, changed) })}`,
          `await ${client}.expect(200, 'PATCH', ${client}.pathOf(row), change)`,
          `await ${client}.assertStored(row, { ...sent, ...change })`,
        )
      },
    ]

  for (const field of plain.filter((it) => !rights.allows(it, 'update')))
    yield [
      `does not let ${field.jsonName} be changed`,
      (test) => {
        const valueOf = () => ({ [field.jsonName]: data.next(entity, field) })
        // A read-only field is dropped from a body, while changing a create-only one is an error.
        const isCreateOnly = rights.allows(field, 'create')
        const row = test.create(entity, isCreateOnly ? valueOf() : {})
        const read = member(`(await ${client}.read(${row}))`, field.jsonName)
        test.add(
          `const before = ${read}`,
          `await ${client}.expect(${isCreateOnly ? 400 : 200}, 'PATCH', ${client}.pathOf(${row}), ${literal(valueOf())})`,
          `assert.deepEqual(${read}, before)`,
        )
      },
    ]
}
