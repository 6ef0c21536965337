import type { Attribute, Binding } from '../1-parse/markup-tree.js'
import type { Prop } from '../authoring/prop.js'
import { js } from '../code/code.js'
import type { Settings } from './settings.js'
import { enterScope, type Position } from './position.js'
import { isControlMember } from './syntax-trees.js'

/** Prepares a command that is passed one argument: gives that its type, and calls a bare method with it. */
export function withArgument(
  rule: Prop,
  attribute: Attribute,
  settings: Settings,
  position: Position,
): [Prop, Attribute] {
  const [binding] = attribute.value ?? []
  if (rule.kind !== 'command' || typeof binding !== 'object') return [rule, attribute]
  const takesOne = rule.argumentLike ?? /^\w+: \w+$/.test(rule.parameters ?? '')
  if (!takesOne || attribute.value!.length > 1) return [rule, attribute]

  const called = { ...attribute, value: [asLambda(binding)] }
  if (!rule.argumentLike) return [rule, called]
  // The checker has a constant for each data context, and so a name for its type.
  const source = settings.bindingOf(rule.argumentLike)
  const scope = source && enterScope('context', source, position).scope
  const argument = scope ? js`typeof ${(dialect) => dialect.data(scope)}` : 'never'
  const declaration = { type: js`(argument: ${argument}) => unknown`, span: attribute.span }
  return [{ ...rule, declaration }, called]
}

/** `orders.load` is short for `argument => orders.load(argument)`. */
function asLambda(binding: Binding): Binding {
  const { expression: callee, bindingKind } = binding
  const isMethod = callee.kind === 'name' || (callee.kind === 'member' && !isControlMember(callee))
  if (!isMethod || (bindingKind !== 'command' && bindingKind !== 'staticCommand')) return binding
  const { span } = callee
  const name = 'argument'
  const args = [{ kind: 'name', name, span }] as const
  const body = { kind: 'call', isNew: false, callee, typeArguments: [], args, span } as const
  const parameters = [{ kind: 'parameter', name, span }] as const
  return { ...binding, expression: { kind: 'lambda', parameters, body, span } }
}
