import type { Faker } from '@faker-js/faker'
import { DAY } from '../../../common/values/calendar.js'
import { kebabCase } from '../../model/names.js'

const BIRTH = /\b(birth(day|date)?|born|dob)\b/
const ENDING =
  /\b(end(s|ed|ing)?|until|till|to|out|due|deadline|expir\w+|clos(e|es|ed|ing)|finish\w*|complet\w+|resolved|shipped|deliver\w+|return\w*|paid|updated|modified|last)\b/

/**
 * In ISO 8601. A row's dates are made one by one, and a PATCH changes one alone. So that they still
 * agree, what is named like an end has later years and hours than anything else, and a birth earlier years.
 */
export function fakeInstant(name: string, faker: Faker): string {
  const words = kebabCase(name)
  const isEnding = ENDING.test(words)
  const firstYear = BIRTH.test(words) ? 1980 : isEnding ? 2025 : 2020
  const days = faker.number.int(5 * 365 - 1)
  const time = faker.number.int(DAY / 2 - 1) + (isEnding ? DAY / 2 : 0)
  return new Date(Date.UTC(firstYear, 0) + days * DAY + time).toISOString()
}
