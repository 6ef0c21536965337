import { referenceThrough } from '../../model/lookup.js'
import type { Entity, Field } from '../../model/model.js'
import { camelCase } from '../../model/names.js'
import type { Operation } from '../../model/options.js'
import { isNumeric } from '../../model/value-types.js'
import { fieldsFor, offers } from '../../security/offered.js'
import type { Rights } from '../../security/rights.js'
import { member } from '../code.js'
import { SampleData } from '../data/sample-data.js'
import type { Scenario } from './scenario.js'

export type Test = readonly [title: string, write: (scenario: Scenario) => void]

/** Gives the tests of one kind that apply to the suite's entity. */
export type Category = (suite: Suite) => Iterable<Test>

/** What the tests of one file share. */
export class Suite {
  readonly data: SampleData
  /** The entities that its tests call. */
  readonly called = new Set<Entity>()

  constructor(
    readonly entity: Entity,
    readonly rights: Rights,
  ) {
    this.data = new SampleData(entity.name)
  }

  can(entity: Entity, ...operations: Operation[]): boolean {
    return operations.every((it) => offers(entity, it, this.rights))
  }

  /** Whether a test can create a row, learn its key, and then do these to it. */
  canMake(entity: Entity, ...operations: Operation[]): boolean {
    const isReadable = this.can(entity, 'get') || this.can(entity, 'list')
    return (
      isReadable &&
      this.rights.allows(entity.key, 'read') &&
      this.can(entity, 'create', ...operations)
    )
  }

  /** The fields that tests can filter by, as they can give three rows three values. Numbers come first. */
  probes(entity: Entity): Field[] {
    const rank = (field: Field) => (isNumeric(field) ? 0 : field.type === 'string' ? 1 : 2)
    return fieldsFor(entity, 'query', this.rights)
      .filter((field) => this.rights.allows(field, 'create') && !referenceThrough(entity, field))
      .filter((field) => this.data.hasValues(entity, field, field.isUnique || field.isKey ? 50 : 3))
      .sort((a, b) => rank(a) - rank(b))
  }

  /** The expression for an entity's client, such as `api.orderLines`. */
  client(entity = this.entity): string {
    this.called.add(entity)
    return member('api', camelCase(entity.plural))
  }
}
