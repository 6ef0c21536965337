import type { Entity } from '../../model/model.js'
import { camelCase } from '../../model/names.js'
import type { Rights } from '../../security/rights.js'
import { indent, literal, quote } from '../code.js'
import { Untestable } from '../data/sample-data.js'
import { accessTests } from './access.js'
import { bulkTests } from './bulk.js'
import { collectionTests } from './collections.js'
import { crudTests } from './crud.js'
import { complexFilterTests, queryTests } from './queries.js'
import { nestedRelationTests } from './relations.js'
import { Scenario } from './scenario.js'
import { softDeleteTests } from './soft-delete.js'
import { Suite, type Category, type Test } from './suite.js'
import { needsUser } from './test-rights.js'

const CATEGORIES: Readonly<Record<string, Category>> = {
  CRUD: crudTests,
  bulk: bulkTests,
  queries: queryTests,
  'nested relations': nestedRelationTests,
  collections: collectionTests,
  'complex filters': complexFilterTests,
  'soft delete': softDeleteTests,
  access: accessTests,
}

export interface TestFile {
  readonly code: string
  readonly testCount: number
  /** The reason for each test that is skipped. */
  readonly skipped: readonly string[]
}

export function testFileFor(entity: Entity, rights: Rights): TestFile {
  const suite = new Suite(entity, rights)
  const groups = Object.entries(CATEGORIES)
    .map(([name, category]) => ({
      name,
      tests: [...category(suite)].map((it) => write(it, suite)),
    }))
    .filter(({ tests }) => tests.length > 0)
  const blocks = groups.map(({ name, tests }) => {
    const body = indent(tests.map(({ code }) => code).join('\n\n'))
    return `describe(${quote(`${entity.name}: ${name}`)}, () => {\n${body}\n})`
  })
  const resources = [...suite.called].map((it) => [camelCase(it.plural), resourceOf(it, suite)])
  const head = [
    ...(blocks.some((block) => block.includes('assert.'))
      ? [`import assert from 'node:assert/strict'`]
      : []),
    `import { describe, test } from 'node:test'`,
    `import { startApi } from './api-client.mjs'`,
  ]
  const start = `const api = await startApi(${literal(Object.fromEntries(resources))})`
  const tests = groups.flatMap((group) => group.tests)
  return {
    code: `${[head.join('\n'), start, ...blocks].join('\n\n')}\n`,
    testCount: tests.length,
    skipped: tests.flatMap(({ reason }) => reason ?? []),
  }
}

function write([title, writeTo]: Test, suite: Suite): { code: string; reason?: string } {
  const scenario = new Scenario(suite)
  try {
    writeTo(scenario)
  } catch (error) {
    if (!(error instanceof Untestable)) throw error
    const reason = error.message
    return { code: `test(${quote(title)}, ${literal({ skip: reason })})`, reason }
  }
  return {
    code: `test(${quote(title)}, async () => {\n${indent(scenario.statements.join('\n'))}\n})`,
  }
}

/** What `Resource` in the client needs to know. */
function resourceOf(entity: Entity, suite: Suite): object {
  const canGet = suite.can(entity, 'get')
  const unread = entity.fields
    .filter((field) => suite.rights.allows(field, 'create') || suite.rights.allows(field, 'update'))
    .filter((it) => !suite.rights.allows(it, 'read') || !it.isStored || !(canGet || it.isInLists))
    .map(({ jsonName }) => jsonName)
  return {
    path: `/api/${entity.segment}`,
    key: entity.key.jsonName,
    ...(unread.length > 0 && { unread }),
    ...(!canGet && suite.can(entity, 'list') && { isOnlyListed: true }),
    ...(needsUser(entity) && { isSignedIn: true }),
  }
}
