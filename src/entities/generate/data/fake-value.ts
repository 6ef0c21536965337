import type { Faker } from '@faker-js/faker'
import { keepsClassRules } from '../../describe/class-rules.js'
import { leastLength } from '../../describe/rules.js'
import type { Entity, Field } from '../../model/model.js'
import type { Constraints } from '../../model/options.js'
import { isFile, itemOf } from '../../model/value-types.js'
import { readValue } from '../../values/read-value.js'
import { toJson } from '../../values/write-value.js'
import { fakeFile } from './fake-file.js'
import { fakeForRule } from './fake-for-rule.js'
import { fakeInstant } from './fake-instant.js'
import { fakeText, keepsRules } from './fake-text.js'

/** JSON that keeps the field's rules, spelled as the API answers it, or nothing if this attempt missed. */
export function fakeValue(entity: Entity, field: Field, faker: Faker, attempt: number): unknown {
  if (isFile(field)) return fakeFile(field, faker)
  const suggested = attempt % 2 === 0 ? fakeForRule(entity, field, faker) : undefined
  const isUsable =
    suggested !== undefined &&
    (field.type !== 'string' || keepsRules(field, String(suggested as string)))
  const value = readValue(field, isUsable ? suggested : candidate(field, faker, attempt))
  return value !== undefined && keepsClassRules(entity, field, value)
    ? toJson(field, value)
    : undefined
}

function candidate(field: Field, faker: Faker, attempt: number): unknown {
  const { constraints } = field
  const instant = () => fakeInstant(field.name, faker)
  switch (field.type) {
    case 'int':
    case 'long':
      return numberWithin(constraints, 1, faker)
    case 'double':
    case 'decimal':
      return numberWithin(constraints, attempt < 20 ? 100 : 1e6, faker)
    case 'boolean':
      return faker.datatype.boolean()
    case 'guid':
      return faker.string.uuid()
    case 'dateTime':
      return `${instant().slice(0, 19)}Z`
    case 'date':
      return instant().slice(0, 10)
    case 'time':
      return instant().slice(11, 19)
    case 'enum':
      return faker.helpers.arrayElement(field.enum!.members).value
    case 'binary':
      return Buffer.from(faker.string.alpha(6))
    case 'list': {
      const item = { ...itemOf(field), constraints: {} }
      const count = Math.max(leastLength(constraints) ?? 0, Math.min(constraints.maxLength ?? 2, 2))
      return faker.helpers.multiple(() => candidate(item, faker, 0), { count })
    }
    default:
      return fakeText(field, faker, attempt)
  }
}

const SPAN = 1000

/** In steps of `1 / parts`, and near 1 where the range allows. */
function numberWithin(range: Constraints, parts: number, faker: Faker): number | undefined {
  const { min = -Infinity, max = Infinity } = range
  const low = Math.max(min, Math.min(1, max - SPAN))
  const steps = { min: Math.ceil(low * parts), max: Math.floor(Math.min(max, low + SPAN) * parts) }
  const value = steps.min <= steps.max ? faker.number.int(steps) / parts : NaN
  return value >= min && value <= max ? value : undefined
}
