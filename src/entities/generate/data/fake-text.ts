import type { Faker } from '@faker-js/faker'
import { isCreditCard, isEmail, isURL } from 'class-validator'
import { leastLength, patternsOf } from '../../describe/rules.js'
import type { Field } from '../../model/model.js'
import { INDEXED_TEXT_LENGTH } from '../../model/model.js'
import type { Constraints } from '../../model/options.js'
import { textFor } from './pattern-text.js'

type Maker = (faker: Faker) => string

const FORMATS: Record<NonNullable<Constraints['format']>, [Maker, (text: string) => boolean]> = {
  email: [(faker) => faker.internet.exampleEmail().toLowerCase(), isEmail],
  url: [(faker) => `https://example.com/${faker.lorem.slug(1)}`, isURL],
  // A range that is valid, and set aside for fiction.
  phone: [(faker) => `+442079460${faker.string.numeric(3)}`, (text) => /^\+?[\d ()-]{7,}$/.test(text)],
  creditCard: [(faker) => faker.finance.creditCardNumber('4##############L'), isCreditCard],
}

const BY_NAME: readonly (readonly [RegExp, Maker])[] = [
  [/email$/i, FORMATS.email[0]],
  [/(url|website)$/i, FORMATS.url[0]],
  [/phone(number)?$/i, FORMATS.phone[0]],
  [/password$/i, (faker) => `${faker.string.alphanumeric(10)}aZ7!`],
  [/colou?r$/i, (faker) => faker.color.rgb()],
  [/firstname$/i, (faker) => faker.person.firstName()],
  [/(last|sur)name$/i, (faker) => faker.person.lastName()],
  [/city$/i, (faker) => faker.location.city()],
  [/(code|key|id|number|slug)$/i, (faker) => faker.string.alpha({ length: 6, casing: 'upper' })],
]

const words: Maker = (faker) => `${faker.word.adjective()} ${faker.word.noun()}`

/** Text that keeps the field's rules, or nothing if this attempt missed. Later attempts look less natural. */
export function fakeText(field: Field, faker: Faker, attempt: number): string | undefined {
  const { constraints, isShortText, name } = field
  const min = leastLength(constraints) || 1
  const max = Math.min(constraints.maxLength ?? Infinity, isShortText ? INDEXED_TEXT_LENGTH : Infinity)
  const patterns = patternsOf(constraints)
  const [makeFormat, hasFormat] = constraints.format ? FORMATS[constraints.format] : []

  const natural = makeFormat ?? BY_NAME.find(([suffix]) => suffix.test(name))?.[1] ?? words
  const makers = [
    () => fitted(natural(faker), min, max, faker),
    ...patterns.map((pattern) => () => textFor(pattern, faker, Math.min(max, 2 * min + 8))),
    // A pattern need not match all of the text.
    ...patterns.map((pattern) => () => fitted(textFor(pattern, faker, 2), min, max, faker)),
    () => (constraints.format === 'email' ? `${faker.string.alpha({ length: 2, casing: 'lower' })}@a.test` : ''),
    () => fitted(faker.string.sample(12), min, max, faker),
  ]
  const text = makers[attempt < 3 ? 0 : attempt % makers.length]!()
  const isValid =
    text.length >= min &&
    text.length <= max &&
    text === text.trim() &&
    patterns.every((pattern) => new RegExp(pattern).test(text)) &&
    (hasFormat?.(text) ?? true)
  return isValid ? text : undefined
}

function fitted(text: string, min: number, max: number, faker: Faker): string {
  const cut = text.slice(0, max).trim()
  return cut + faker.string.alpha({ length: Math.max(0, min - cut.length), casing: 'lower' })
}
