import { base, en, Faker } from '@faker-js/faker'
import type { Entity, Field } from '../../model/model.js'
import { toJson } from '../../values/write-value.js'
import { fakeValue } from './fake-value.js'

/** Why a test cannot be written. It is generated as skipped, with this message. */
export class Untestable extends Error {}

const ATTEMPTS = 500

/** The values for one test file, which has one database. The same model always gives the same ones. */
export class SampleData {
  readonly #faker: Faker
  /** By their identity, from the one that was used longest ago. */
  readonly #used = new Map<Field, Map<string, unknown>>()

  constructor(seed: string) {
    this.#faker = new Faker({ locale: [en, base] })
    this.#faker.seed(Array.from(seed, (letter) => letter.codePointAt(0)!))
  }

  /** A value that no row has had. Once those run out, a field that is not unique starts over. */
  next(entity: Entity, field: Field): unknown {
    const used = this.#usedBy(entity, field)
    const canRepeat = !field.isUnique && !field.isKey
    const value =
      this.#fresh(entity, field, used) ?? (canRepeat ? used.values().next().value : undefined)
    if (value === undefined)
      throw new Untestable(`No further value was found for ${entity.name}.${field.name}.`)
    used.delete(identityOf(value))
    used.set(identityOf(value), value)
    return value
  }

  /** Whether the field's rules leave it that many values at all. */
  hasValues(entity: Entity, field: Field, count: number): boolean {
    const found = new Map<string, unknown>()
    for (
      let value;
      found.size < count && (value = this.#fresh(entity, field, found)) !== undefined;
    )
      found.set(identityOf(value), value)
    return found.size === count
  }

  #fresh(entity: Entity, field: Field, used: ReadonlyMap<string, unknown>): unknown {
    for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
      const value = fakeValue(entity, field, this.#faker, attempt)
      if (value !== undefined && !used.has(identityOf(value))) return value
    }
    return undefined
  }

  #usedBy({ seed }: Entity, field: Field): Map<string, unknown> {
    if (!this.#used.has(field)) {
      const seeded = seed.map((row) => toJson(field, row[field.name])).filter((it) => it !== null)
      const taken = field.isUnique || field.isKey ? seeded : []
      this.#used.set(field, new Map(taken.map((value) => [identityOf(value), value])))
    }
    return this.#used.get(field)!
  }
}

/** Some databases take `a` and `A` for the same. */
const identityOf = (value: unknown): string => JSON.stringify(value).toLowerCase()
