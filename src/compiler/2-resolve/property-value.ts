import type { Attribute, Binding } from '../1-parse/markup-tree.js'
import type { Accepts, Prop } from '../authoring/prop.js'
import { invalidValue } from '../diagnostics/view.js'
import { findName } from '../../common/strings.js'
import { propertyOf, type ControlProperty } from './control-use.js'
import { bind, COMMAND_KINDS, DATA_KINDS, withoutShorthand, type Position } from './position.js'
import { isCommandKind, isControlMember, writtenBinding } from './syntax-trees.js'
import type { Constant, PropertyValue } from './view-tree.js'

/** An attribute's value as its property's rule reads it, or `undefined` after reporting why not. */
export function propertyValue(
  property: string,
  rule: Prop,
  attribute: Attribute,
  position: Position,
): PropertyValue | undefined {
  const forwarded = forwardedProperty(rule, attribute, position)
  if (forwarded) return forward(forwarded, property, rule, attribute, position)

  const value = read(property, rule, attribute.value, position)
  if (!value)
    position.resolution.report(attribute.span, invalidValue(property, describe(rule, property)))
  return value
}

/** `{value: _control.X}`, where what is needed is no value but what the control itself was given. */
function forwardedProperty(rule: Prop, { value }: Attribute, position: Position) {
  const [binding] = value ?? []
  if (rule.kind === 'value' || value?.length !== 1 || typeof binding !== 'object') return undefined
  if (!position.unit.control) return undefined
  const { kind, expression } = withoutShorthand(binding, position)
  if (!isControlMember(expression) || isCommandKind(kind)) return undefined
  return propertyOf(position.unit.control, expression.name)
}

function forward(
  { name, given, binding, parameterCount = 0 }: ControlProperty,
  property: string,
  rule: Prop,
  attribute: Attribute,
  position: Position,
): PropertyValue | undefined {
  if (rule.kind === 'command') {
    if (!binding) return undefined
    const list = Array.from({ length: parameterCount }, (_, index) => `argument${index}`).join(', ')
    const call = writtenBinding(`command: (${list}) => _control.${name}(${list})`, attribute.span)
    return read(property, rule, [call], position)
  }
  if (!given || (given.kind === 'template' && rule.kind === 'template')) return given
  const value =
    given.kind === 'constant' ? read(property, rule, [String(given.value)], position) : undefined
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
  if (!/^(value|constant|choice|command)$/.test(rule.kind)) return undefined
  const [first] = parts ?? []
  const binding = parts?.length === 1 && typeof first === 'object' ? first : undefined

  if (rule.kind === 'command') {
    const declaration = rule.declaration ?? { type: `(${rule.parameters ?? ''}) => unknown` }
    const usage = { property, declaration }
    return binding && { kind: 'binding', binding: bind(binding, COMMAND_KINDS, usage, position) }
  }

  if (!parts?.some((part) => typeof part === 'object')) {
    const text = (parts as readonly string[] | undefined)?.join('')
    if (
      rule.kind === 'value' &&
      (rule.access === 'field' || rule.fits || property === 'DataContext')
    )
      return undefined
    const value =
      rule.kind === 'choice'
        ? findName(rule.choices, text ?? '')
        : convert(text, 'accepts' in rule ? rule.accepts : undefined)
    return value === undefined ? undefined : { kind: 'constant', value }
  }

  if (rule.kind !== 'value') {
    const literal = binding?.bindingKind === 'resource' ? binding.expression : undefined
    return literal?.kind === 'literal'
      ? read(property, rule, [String(literal.value)], position)
      : undefined
  }
  const { accepts, access, fits } = rule
  const declaration = rule.declaration ?? (fits ? { type: fits } : undefined)
  if (binding) {
    const kinds = access === 'field' ? (['value'] as const) : DATA_KINDS
    return {
      kind: 'binding',
      binding: bind(binding, kinds, { property, accepts, access, declaration }, position),
    }
  }
  const takesText = accepts === 'any' && !access && !fits && property !== 'DataContext'
  if (accepts !== 'text' && !takesText) return undefined
  const bindPart = (part: Binding) =>
    bind(part, DATA_KINDS, { property, accepts: 'text' }, position)
  return {
    kind: 'parts',
    parts: parts.map((part) => (typeof part === 'string' ? part : bindPart(part))),
  }
}

/** `text` is absent for a bare attribute. */
function convert(text: string | undefined, accepts: Accepts | undefined): Constant | undefined {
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
  if (rule.kind !== 'value' && rule.kind !== 'constant')
    return `markup, in an inner element <${property}>`
  const constant = { boolean: 'true or false', number: 'a number', text: 'text', input: 'text' }[
    rule.accepts as string
  ]
  if (rule.kind === 'constant') return `${constant}, written out, since it shapes the markup`
  return constant ? `${constant}, or a binding` : 'a binding, as in {value: ...}'
}
