/** Functions that exist only in a control's derived bindings. */
import type { Call, Expression } from '../../1-parse/expression-tree.js'
import { propertyOf } from '../../2-resolve/control-use.js'
import { isControlMember } from '../../2-resolve/syntax-trees.js'
import type { BoundBinding } from '../../2-resolve/view-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { own } from '../../code/runtime.js'
import { notAField } from '../../diagnostics/binding.js'
import { awaited } from './awaiting.js'
import { lowerArguments } from './calls.js'
import { refuse, typeOf, type Site } from './lowering.js'
import { findMember } from './names.js'

const loading = (name: string) => own('client/data-sets/loading', name)

const FUNCTIONS: Readonly<Record<string, (call: Call, site: Site) => Code>> = {
  /** `pathOf(_control.X)`: the members that `X` is bound to, as in `customer.name`. */
  pathOf({ args: [arg], span }, site) {
    const name = arg && arg.kind !== 'spread' && isControlMember(arg) ? arg.name : ''
    const binding = propertyOf(site.binding.unit.control, name)?.binding
    const path = binding && membersOf(binding.expression, binding, site)
    // Every column's command has the same text, so this is what gives each its own id.
    site.tally.signature.push(...(path ?? []))
    return path?.length ? literal(path.join('.')) : refuse(site, span, notAField(name))
  },
  /** `isLoading(dataSet)`: whether a `whileLoading` for it is running. */
  isLoading(call, site) {
    const browser = js`${loading('isLoading')}(${lowerArguments(call, site)[0]!})`
    return byReader({ checker: 'Boolean()', server: '(false)', browser })
  },
  /** `whileLoading(dataSet, call)` gives what the call gives. */
  whileLoading(call, site) {
    const [dataSet, load] = lowerArguments(call, site) as [Code, Code]
    const browser = js`${loading('whileLoading')}(${dataSet}, async () => ${load})`
    return awaited(byReader({ server: load, browser }), call.span, site)
  },
}

export function lowerDerivedFunction(call: Call, site: Site): Code | undefined {
  const name = call.callee.kind === 'name' ? call.callee.name : ''
  const exists = site.binding.usage.isOptional && Object.hasOwn(FUNCTIONS, name)
  return exists ? FUNCTIONS[name]!(call, site) : undefined
}

/** As the type spells them, from the binding's data context on. */
function membersOf(
  expression: Expression,
  binding: BoundBinding,
  site: Site,
): string[] | undefined {
  if (expression.kind === 'nonNull') return membersOf(expression.value, binding, site)
  if (expression.kind === 'name' && expression.name === '_this') return []
  if (expression.kind !== 'name' && expression.kind !== 'member') return undefined

  const object = expression.kind === 'member' ? expression.object : undefined
  const before = object ? membersOf(object, binding, site) : []
  const owner = typeOf(object ?? binding.scope, site)
  const member = owner && findMember(owner, expression.name)
  return before && member && [...before, member.name]
}
