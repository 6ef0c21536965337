import type { Faker } from '@faker-js/faker'
import { isCreditCard, isEmail, isURL } from 'class-validator'
import { leastLength } from '../../describe/rules.js'
import { INDEXED_TEXT_LENGTH, type Field } from '../../model/model.js'
import type { Constraints } from '../../model/options.js'
import { patternsOf, regExpOf } from '../../model/patterns.js'
import { textFor } from './pattern-text.js'

type Maker = (faker: Faker) => string

const FORMATS: Record<NonNullable<Constraints['format']>, [Maker, (text: string) => boolean]> = {
  email: [(faker) => faker.internet.exampleEmail().toLowerCase(), isEmail],
  url: [(faker) => `https://example.com/${faker.lorem.slug(1)}`, isURL],
  // A range that is valid, and set aside for fiction.
  phone: [
    (faker) => `+442079460${faker.string.numeric(3)}`,
    (text) => /^\+?[\d ()-]{7,}$/.test(text),
  ],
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

function lengthsOf({ constraints, isShortText }: Field): [min: number, max: number] {
  const { maxLength = Infinity } = constraints
  return [
    leastLength(constraints) || 1,
    Math.min(maxLength, isShortText ? INDEXED_TEXT_LENGTH : Infinity),
  ]
}

export function keepsRules(field: Field, text: string): boolean {
  const { constraints } = field
  const [min, max] = lengthsOf(field)
  return (
    text.length >= min &&
    text.length <= max &&
    text === text.trim() &&
    patternsOf(constraints).every(({ pattern }) => regExpOf(pattern)?.test(text)) &&
    (!constraints.format || FORMATS[constraints.format][1](text))
  )
}

/** Text that keeps the field's rules, or nothing if this attempt missed. Later attempts look less natural. */
export function fakeText(field: Field, faker: Faker, attempt: number): string | undefined {
  const { constraints, name } = field
  const { format } = constraints
  const [min, max] = lengthsOf(field)
  const patterns = patternsOf(constraints).map(({ pattern }) => pattern)
  const natural = format
    ? FORMATS[format][0]
    : (BY_NAME.find(([end]) => end.test(name))?.[1] ?? words)

  const makers = [
    () => fitted(natural(faker), min, max, faker),
    ...patterns.map((pattern) => () => textFor(pattern, faker, Math.min(max, 2 * min + 8))),
    // A pattern need not match all of the text.
    ...patterns.map((pattern) => () => fitted(textFor(pattern, faker, 2), min, max, faker)),
    () =>
      format === 'email'
        ? `${fitted('', Math.max(2, min - 7), max, faker)}@a.test`
        : fitted(faker.string.sample(12), min, max, faker),
  ]
  const text = (attempt < 3 ? makers[0]! : faker.helpers.arrayElement(makers))()
  return keepsRules(field, text) ? text : undefined
}

function fitted(text: string, min: number, max: number, faker: Faker): string {
  const cut = text.slice(0, max).trim()
  return cut + faker.string.alpha({ length: Math.max(0, min - cut.length), casing: 'lower' })
}
