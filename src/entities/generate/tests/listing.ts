/** Statements that say which of a test's rows a list has to give. */
import type { Field } from '../../model/model.js'
import { isNumeric } from '../../model/value-types.js'
import { quote } from '../code.js'
import type { Suite } from './suite.js'

/** A value as a filter has it. */
export function operand(value: unknown): string {
  const text = String(value)
  const isPlain = /^[\w-][\w .:@-]*$/.test(text) && text.toLowerCase() !== 'null'
  return isPlain ? text : `"${text.replace(/["\\]/g, '\\$&')}"`
}

/** The end of the first text, as far as is needed to tell it from the others, or else nothing. */
export function partOf([text, ...others]: readonly unknown[]): string | undefined {
  const whole = String(text)
  return [whole.slice(1).trim(), whole].find(
    (part) => part && !others.some((other) => String(other).includes(part)),
  )
}

export const assertFilter = (suite: Suite, filter: string, rows: string[], matches: string[]) => [
  `const found = await ${suite.client()}.listed([${rows.join(', ')}], { filter: ${quote(filter)} })`,
  `assert.deepEqual(found, [${matches.join(', ')}])`,
]

/** `rows` ascend if the field is a number. The order of text is the database's own, so only its reversal is known. */
export function assertSort(suite: Suite, path: string, field: Field, rows: string[]): string[] {
  const sorted = (sort: string) => `await ${suite.client()}.sorted(rows, ${quote(sort)})`
  return [
    `const rows = [${rows.join(', ')}]`,
    `const ascending = ${sorted(path)}`,
    isNumeric(field)
      ? 'assert.deepEqual(ascending, rows)'
      : 'assert.equal(ascending.length, rows.length)',
    `assert.deepEqual(${sorted(`-${path}`)}, ascending.toReversed())`,
  ]
}
