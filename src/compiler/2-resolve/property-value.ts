import type { Attribute, Binding } from '../1-parse/markup-tree.js'
import type { Accepts, Prop } from '../authoring/prop.js'
import { invalidValue } from '../diagnostics/view.js'
import { findName } from './common-properties.js'
import { bind, COMMAND_KINDS, DATA_KINDS, type Position } from './position.js'
import type { Constant, PropertyValue } from './view-tree.js'

/** An attribute's value as its property's rule reads it, or `undefined` after reporting why not. */
export function propertyValue(
  property: string,
  rule: Prop,
  attribute: Attribute,
  position: Position,
): PropertyValue | undefined {
  const value = read(property, rule, attribute.value, position)
  if (!value)
    position.resolution.report(attribute.span, invalidValue(property, describe(rule, property)))
  return value
}

function read(
  property: string,
  rule: Prop,
  parts: Attribute['value'],
  position: Position,
): PropertyValue | undefined {
  if (rule.kind === 'template') return undefined
  const [first] = parts ?? []
  const binding = parts?.length === 1 && typeof first === 'object' ? first : undefined

  if (rule.kind === 'command') {
    return (
      binding && { kind: 'binding', binding: bind(binding, COMMAND_KINDS, { property }, position) }
    )
  }

  if (!parts?.some((part) => typeof part === 'object')) {
    const text = (parts as readonly string[] | undefined)?.join('')
    if (rule.kind === 'value' && (rule.access === 'field' || property === 'DataContext'))
      return undefined
    const value =
      rule.kind === 'choice' ? findName(rule.choices, text ?? '') : convert(text, rule.accepts)
    return value === undefined ? undefined : { kind: 'constant', value }
  }

  if (rule.kind !== 'value') return undefined
  const { accepts, access } = rule
  if (binding) {
    const kinds = access === 'field' ? (['value'] as const) : DATA_KINDS
    return {
      kind: 'binding',
      binding: bind(binding, kinds, { property, accepts, access }, position),
    }
  }
  if (accepts !== 'text') return undefined
  const bindPart = (part: Binding) => bind(part, DATA_KINDS, { property, accepts }, position)
  return {
    kind: 'parts',
    parts: parts.map((part) => (typeof part === 'string' ? part : bindPart(part))),
  }
}

/** `text` is absent for a bare attribute. */
function convert(text: string | undefined, accepts: Accepts): Constant | undefined {
  if (accepts === 'boolean') {
    const word = text?.trim().toLowerCase() ?? 'true'
    return word === 'true' || word === 'false' ? word === 'true' : undefined
  }
  if (accepts === 'number')
    return text?.trim() && Number.isFinite(Number(text)) ? Number(text) : undefined
  return accepts === 'list' || accepts === 'object' ? undefined : text
}

function describe(rule: Prop, property: string): string {
  if (rule.kind === 'choice') return `one of ${rule.choices.join(', ')}`
  if (rule.kind === 'command') return '{command: ...} or {staticCommand: ...}'
  if (rule.kind === 'template') return `markup, in an inner element <${property}>`
  const constant = { boolean: 'true or false', number: 'a number', text: 'text', input: 'text' }[
    rule.accepts as string
  ]
  if (rule.kind === 'constant') return `${constant}, written out, since it shapes the markup`
  return constant ? `${constant}, or a binding` : 'a binding, as in {value: ...}'
}
