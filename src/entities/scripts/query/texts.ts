/** The methods of strings. As in JavaScript, they mind case. */
import { patternFor } from '../../query/text-pattern.js'
import type { Dialect } from '../../store/dialect.js'
import { readValue } from '../../values/read-value.js'
import { Misuse } from '../faults.js'
import { asScalar } from './operands.js'
import { constant, scalar, test, type Scalar, type Shape } from './shapes.js'
import { spell } from './spellings.js'

const CHANGES = { trim: 'trim', toLowerCase: 'lower', toUpperCase: 'upper' } as const
const MATCHES = { includes: 'contains', startsWith: 'startsWith', endsWith: 'endsWith' } as const

export const isText = (shape: Shape): boolean =>
  shape.kind === 'constant'
    ? typeof shape.value === 'string'
    : shape.kind === 'scalar' && shape.type.type === 'string'

function asText(dialect: Dialect, shape: Shape, use: string): Scalar {
  const isNumber = shape.kind === 'constant' && typeof shape.value === 'number'
  if (isNumber || isText(shape))
    return asScalar(dialect, isNumber ? constant(String(shape.value)) : shape)
  throw new Misuse(`In a query, ${use} works on text only.`)
}

export function concat(dialect: Dialect, ...parts: Shape[]): Scalar {
  const texts = parts.map((it) => asText(dialect, it, 'joining with +'))
  return scalar(spell(dialect, 'concat', ...texts.map((it) => it.sql)), 'string', ...texts)
}

export function lengthOf(dialect: Dialect, text: Scalar): Scalar {
  return scalar(spell(dialect, 'length', text.sql), 'int', text)
}

export function textMethod(
  dialect: Dialect,
  name: string,
  of: Shape,
  args: readonly Shape[],
): Shape {
  if (!(name in CHANGES || name in MATCHES)) throw new Misuse(`Only a group has ${name}().`)
  const text = asText(dialect, of, `${name}()`)
  if (name in CHANGES)
    return scalar(spell(dialect, CHANGES[name as keyof typeof CHANGES], text.sql), 'string', text)

  const match = name as keyof typeof MATCHES
  const [sought, other] = args
  if (!sought || other) throw new Misuse(`In a query, ${name}() takes one argument.`)
  if (sought.kind !== 'constant' || typeof sought.value !== 'string')
    return test(spell(dialect, match, text.sql, asText(dialect, sought, `${name}()`).sql))
  // No column can hold it.
  if (readValue(text.type, sought.value) === undefined) return constant(false)
  return test(dialect.matches(text.sql, patternFor(sought.value, MATCHES[match], 'nothing')))
}
