import { namesIn } from '../../common/user.js'
import type { Expression } from '../1-parse/expression-tree.js'
import type { Element } from '../1-parse/markup-tree.js'
import { prop, type Prop } from '../authoring/prop.js'
import type { Span } from '../source-file.js'
import { findName } from '../../common/strings.js'
import type { ControlProperty } from './control-use.js'
import type { DeclaredProperty, Form } from './declared-properties.js'
import { bind, DATA_KINDS, type Position } from './position.js'
import { isCommandKind, isControlMember } from './syntax-trees.js'
import type { BoundBinding, PropertyValue, Setting, Usage } from './view-tree.js'

/** How a markup control's attribute is read. A function may be a command, or a value binding's lambda. */
export function ruleOf(property: DeclaredProperty, element: Element, isContent: boolean): Prop {
  const { name, form, declaration, isRequired: required } = property
  if (form === 'template') return prop.template({ required, isContent })

  const [first] = element.attributes.find((other) => findName([name], other.name))?.value ?? []
  const isCommand =
    typeof first === 'object' &&
    (isCommandKind(first.bindingKind) || isControlMember(first.expression))
  if (form === 'function' && isCommand) return { kind: 'command', required, declaration }
  // A binding is checked against the declared type itself.
  const isConverted = typeof first !== 'object' && (form === 'boolean' || form === 'number')
  const accepts = isConverted ? form : 'any'
  return { kind: 'value', accepts, required, declaration }
}

/** What `_control.X` is to stand for in one use. `own` is in the control's file, for its defaults. */
export function argumentFor(
  property: DeclaredProperty,
  setting: Setting | undefined,
  caller: Position,
  own: Position,
): ControlProperty {
  const { name, declaration, parameterCount, initial, form } = property
  const shared = { name, declaration, parameterCount }
  const usage: Usage = { property: name, declaration }
  if (form === 'template') return { name, given: setting?.value }

  if (setting) {
    const binding = asBinding(setting, usage, caller, property)
    return { ...shared, given: setting.value, binding, isLocal: setting.value.kind === 'constant' }
  }

  const { span } = declaration
  const expression = initial === 'base' ? undefined : (initial ?? zeroOf(property, span))
  const isConstant = expression?.kind === 'literal' && expression.value != null
  const given = isConstant
    ? ({ kind: 'constant', value: expression.value } as PropertyValue)
    : undefined
  const binding = expression && bindExpression(expression, usage, own)
  return { ...shared, given, binding, isLocal: form !== 'function' }
}

/** Any attribute as one binding, so that other bindings can be built on it. */
export function asBinding(
  { value, span }: Setting,
  usage: Usage,
  position: Position,
  property?: DeclaredProperty,
): BoundBinding | undefined {
  if (value.kind === 'binding') return value.binding
  if (value.kind === 'parts') {
    const parts = value.parts.map((part) =>
      typeof part === 'string' ? part : { value: part.expression },
    )
    const isLive = value.parts.some((part) => typeof part === 'object' && part.kind === 'value')
    return bindExpression(
      { kind: 'template', parts, span },
      usage,
      position,
      isLive ? 'value' : 'resource',
    )
  }
  if (value.kind !== 'constant') return undefined
  if (typeof value.value !== 'string')
    return bindExpression({ ...value, kind: 'literal', span }, usage, position)

  const { form = 'other', itemForm } = property ?? {}
  const texts = namesIn(value.value)
  const expression: Expression = itemForm
    ? { kind: 'array', items: texts.map((text) => constantOf(text, itemForm, span)), span }
    : constantOf(value.value, form as Form, span)
  return bindExpression(expression, usage, position)
}

function constantOf(text: string, form: Form, span: Span): Expression {
  const isNumeric = /^-?\d+(\.\d+)?$/.test(text)
  if (form === 'decimal' && isNumeric) return { kind: 'decimal', digits: text, span }
  return { kind: 'literal', value: form === 'number' && isNumeric ? Number(text) : text, span }
}

/** As in .NET, a number or a boolean that nobody sets is zero or false. */
function zeroOf(
  { form, itemForm, isNullable }: DeclaredProperty,
  span: Span,
): Expression | undefined {
  if (isNullable) return undefined
  if (itemForm) return { kind: 'array', items: [], span }
  const value = { boolean: false, number: 0, decimal: 0, string: '' }[form as string]
  return value === undefined ? undefined : { kind: 'literal', value, span }
}

/** Ids of commands are made from it. Generated markup has no source of its own to take it from. */
const spelling = (expression: Expression): string =>
  JSON.stringify(expression, (key, value: unknown) =>
    /span$/i.test(key) ? undefined : typeof value === 'bigint' ? `${value}n` : value,
  )

const bindExpression = (
  expression: Expression,
  usage: Usage,
  position: Position,
  bindingKind: 'value' | 'resource' = 'value',
): BoundBinding =>
  bind(
    { kind: 'binding', bindingKind, expression, span: expression.span, text: spelling(expression) },
    DATA_KINDS,
    usage,
    position,
  )
