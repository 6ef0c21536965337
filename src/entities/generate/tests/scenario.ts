import { mustBeSent } from '../../describe/rules.js'
import { referenceThrough } from '../../model/lookup.js'
import type { Entity, Field, Reference } from '../../model/model.js'
import { camelCase } from '../../model/names.js'
import { isNumeric } from '../../model/value-types.js'
import { fieldsFor } from '../../security/offered.js'
import { toJson } from '../../values/write-value.js'
import { Code, literal, member } from '../code.js'
import { Untestable } from '../data/sample-data.js'
import type { Suite } from './suite.js'

export type Body = Record<string, unknown>

/** The statements of one test. Rows that a body points to are created before it. */
export class Scenario {
  readonly statements: string[] = []
  readonly #names = new Set<string>()
  readonly #sharedParents = new Map<Reference, unknown>()
  readonly #underWay = new Set<Reference>()

  constructor(private readonly suite: Suite) {}

  add(...statements: string[]): void {
    this.statements.push(...statements)
  }

  /** Creates a row with as little as its rules allow, and gives the name of its variable. */
  create(entity: Entity, given: Body = {}): string {
    const body = literal(this.leastBody(entity, given))
    const name = this.#freeName(entity)
    this.add(`const ${name} = await ${this.suite.client(entity)}.create(${body})`)
    return name
  }

  leastBody(entity: Entity, given: Body = {}): Body {
    const needed = fieldsFor(entity, 'create', this.suite.rights)
      .filter((field) => !Object.hasOwn(given, field.jsonName))
      .filter(
        (field) =>
          mustBeSent(entity, field) ||
          (isDistinct(entity, field) && !referenceThrough(entity, field)),
      )
    return { ...this.#values(entity, needed), ...given }
  }

  /** A new value for all that can be set. */
  fullBody(entity: Entity, use: 'create' | 'update'): Body {
    this.#sharedParents.clear()
    const fields = fieldsFor(entity, use, this.suite.rights).filter(
      (field) => mustBeSent(entity, field) || this.#canFill(entity, field),
    )
    return this.#values(entity, fields)
  }

  /** Values that differ. Numbers ascend. */
  distinct(entity: Entity, field: Field, count: number): unknown[] {
    const values = Array.from({ length: count }, () => this.suite.data.next(entity, field))
    return isNumeric(field) ? values.sort((a, b) => Number(a) - Number(b)) : values
  }

  /** A key that no row has. */
  missingKey(entity: Entity): unknown {
    const { key } = entity
    return isNumeric(key) ? 2_000_000_000 : this.suite.data.next(entity, key)
  }

  #canFill(entity: Entity, field: Field): boolean {
    const reference = referenceThrough(entity, field)
    if (!reference) return this.suite.data.hasValues(entity, field, 1)
    try {
      new Scenario(this.suite).#keyFor(reference)
      return true
    } catch (error) {
      if (error instanceof Untestable) return false
      throw error
    }
  }

  #values(entity: Entity, fields: readonly Field[]): Body {
    const valueOf = (field: Field) => {
      const reference = referenceThrough(entity, field)
      return reference ? this.#keyFor(reference) : this.suite.data.next(entity, field)
    }
    return Object.fromEntries(fields.map((field) => [field.jsonName, valueOf(field)]))
  }

  #keyFor(reference: Reference): unknown {
    const { owner, foreignKey, target } = reference
    const isShared = !isDistinct(owner, foreignKey)
    if (isShared && this.#sharedParents.has(reference)) return this.#sharedParents.get(reference)
    const canCreate = this.suite.canMake(target) && !this.#underWay.has(reference)
    const key = canCreate ? this.#newParent(reference) : isShared ? seededKey(reference) : undefined
    if (key === undefined)
      throw new Untestable(
        `${owner.name}.${foreignKey.name} needs a row of ${target.name}, which the tests cannot create.`,
      )
    this.#sharedParents.set(reference, key)
    return key
  }

  #newParent(reference: Reference): Code {
    const { target, foreignKey } = reference
    this.#underWay.add(reference)
    const parent = this.create(target, foreignKey.optionList ? { name: foreignKey.optionList } : {})
    this.#underWay.delete(reference)
    return keyOf(target, parent)
  }

  /** The number keeps it from being a reserved word, too. */
  #freeName({ name }: Entity): string {
    const stem = camelCase(name).replace(/\P{ID_Continue}/gu, '')
    let count = 1
    while (this.#names.has(stem + count)) count++
    this.#names.add(stem + count)
    return stem + count
  }
}

export const keyOf = ({ key }: Entity, row: string): Code => new Code(member(row, key.jsonName))

const isDistinct = ({ indexes }: Entity, field: Field): boolean =>
  field.isUnique ||
  field.isKey ||
  indexes.some(({ fields, isUnique }) => isUnique && fields.includes(field))

function seededKey({ target: { seed, key }, foreignKey: { optionList } }: Reference): unknown {
  const row = seed.find((it) => it[key.name] != null && (!optionList || it['name'] === optionList))
  return row && toJson(key, row[key.name])
}
