import type { Field, ValueType } from '../../model/model.js'
import { lastSegment } from '../../model/names.js'
import type { Constraints } from '../../model/options.js'
import { patternsOf } from '../../model/patterns.js'
import { isNumeric, itemOf } from '../../model/value-types.js'
import { leastLength } from '../rules.js'
import { BASE64, BOOLEAN, common, TEXT } from './common-schemas.js'
import { arrayOf, type Components, type Schema } from './components.js'

export type Direction = 'answered' | 'sent'

export function valueSchema(value: ValueType, way: Direction, components: Components): Schema {
  const orNumber = (type: string) => (way === 'sent' ? ['string', type] : 'string')
  switch (value.type) {
    case 'string':
      return TEXT
    case 'boolean':
      return BOOLEAN
    case 'int':
      return { type: 'integer', format: 'int32' }
    case 'double':
      return { type: 'number', format: 'double' }
    case 'long':
      return { type: orNumber('integer'), format: 'int64', examples: ['1'] }
    case 'decimal':
      return { type: orNumber('number'), format: 'decimal', examples: ['1.5'] }
    case 'guid':
      return { type: 'string', format: 'uuid' }
    case 'dateTime':
      return { type: 'string', format: 'date-time' }
    case 'date':
      return { type: 'string', format: 'date' }
    case 'time':
      // The format `time` asks for a zone.
      return { type: 'string', format: 'time-local', examples: ['13:30:00'] }
    case 'binary':
      return { ...BASE64, examples: ['AQID'] }
    case 'list':
      return arrayOf(valueSchema(itemOf(value), way, components))
    case 'file':
    case 'image':
      return common(components, way === 'sent' ? 'FileInput' : 'File')
    case 'enum':
      return components.refer(value.enum!, lastSegment(value.enum!.name), () => ({
        type: 'string',
        enum: value.enum!.members.map(({ name }) => name),
      }))
  }
}

const FORMATS: Record<NonNullable<Constraints['format']>, string> = {
  email: 'email',
  url: 'uri',
  phone: 'phone',
  creditCard: 'credit-card',
}

/** Only for what is sent: a stored row may be older than a rule. */
export function ruleKeywords({ type, constraints }: Field): Schema {
  const { min, max, maxLength, format } = constraints
  if (type === 'list') return { minItems: leastLength(constraints), maxItems: maxLength }
  if (isNumeric({ type })) return { minimum: min, maximum: max }
  if (type !== 'string') return {}
  const [pattern, ...more] = patternsOf(constraints).map((each) => each.pattern)
  return {
    minLength: leastLength(constraints),
    maxLength,
    format: format && FORMATS[format],
    pattern,
    allOf: more.length > 0 ? more.map((other) => ({ pattern: other })) : undefined,
  }
}
