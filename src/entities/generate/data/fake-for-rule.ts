import type { Faker } from '@faker-js/faker'
import { DAY } from '../../../common/values/calendar.js'
import { decoratorOf } from '../../../server/validation/rules.js'
import { classRulesOf } from '../../describe/class-rules.js'
import type { Entity, Field } from '../../model/model.js'
import { textFor } from './pattern-text.js'

type Maker = (faker: Faker, argument: unknown) => unknown

const oneOf: Maker = (faker, values) => faker.helpers.arrayElement(Object.values(values as object))
const around: Maker = (faker, text) => [faker.lorem.slug(1), text].join('')

/** For the rules that a usual value does not keep by chance. */
const MAKERS: Readonly<Record<string, Maker>> = {
  isin: oneOf,
  isenum: oneOf,
  equals: (_, value) => value,
  contains: around,
  matches: (faker, pattern) => textFor(new RegExp(pattern as RegExp).source, faker, 8),
  isuuid: (faker) => faker.string.uuid(),
  isip: (faker, version) =>
    String(version) === '6' ? faker.internet.ipv6() : faker.internet.ipv4(),
  isfqdn: (faker) => `${faker.lorem.slug(1)}.example.com`,
  ismacaddress: (faker) => faker.internet.mac(),
  ishexcolor: (faker) => faker.color.rgb(),
  isrgbcolor: (faker) => faker.color.rgb({ format: 'css' }).replaceAll(' ', ''),
  isalpha: (faker) => faker.string.alpha(8),
  isalphanumeric: (faker) => faker.string.alphanumeric(8),
  isuppercase: (faker) => faker.string.alpha({ length: 8, casing: 'upper' }),
  isnumberstring: (faker) => faker.string.numeric(6),
  isdatestring: (faker) => faker.date.between({ from: '2020', to: '2030' }).toISOString(),
  isjson: (faker) => JSON.stringify({ word: faker.lorem.word() }),
  isiban: (faker) => faker.finance.iban({ countryCode: 'DE' }),
  isisbn: (faker, version) => faker.commerce.isbn(String(version) === '10' ? 10 : 13),
  isiso31661alpha2: (faker) => faker.location.countryCode(),
  isiso4217currencycode: (faker) => faker.finance.currencyCode(),
  isstrongpassword: (faker) => `${faker.string.alphanumeric(12)}aZ7!`,
  islatitude: (faker) => faker.location.latitude(),
  islongitude: (faker) => faker.location.longitude(),
  isnegative: (faker) => -faker.number.int({ min: 1, max: 1000 }),
  // Far off, so that they still hold when the limit is "now".
  mindate: (faker) => new Date(Date.UTC(2100, 0) + faker.number.int(1000) * DAY),
  maxdate: (faker) => new Date(Date.UTC(1980, 0) + faker.number.int(1000) * DAY),
}

/** A value for the first of the field's class-validator rules that needs its own, if any does. */
export function fakeForRule(entity: Entity, field: Field, faker: Faker): unknown {
  for (const { metadata, constraints } of classRulesOf(entity, field)) {
    const make = MAKERS[decoratorOf(metadata)!]
    if (make) return make(faker, constraints[0])
  }
  return undefined
}
