import type { Expression, Spread, Variable } from '../1-parse/expression-tree.js'
import { nodesIn } from '../2-resolve/syntax-trees.js'
import { typeOf, type Site } from '../3-check/lower/lowering.js'
import { placeOf } from '../3-check/lower/places.js'
import type { ParameterInfo } from '../typescript/value-type.js'
import { memberAt, usesIn, type Held } from './uses.js'

/** Notes which members a static command's argument is made of, in case one is rich text. */
export function noteArgument(
  argument: Expression | Spread,
  parameter: ParameterInfo | undefined,
  site: Site,
): void {
  if (parameter) note(argument, { slot: parameter, type: parameter.type }, site)
}

function note(expression: Expression | Spread, to: Held, site: Site): void {
  for (const [part, target] of partsOf(expression, to)) note(part, target, site)
  if (expression.kind === 'spread') return
  if (expression.kind === 'name') noteVariable(expression.name, to, site)
  const type = typeOf(expression, site)
  const slot = memberAt(placeOf(expression, site)?.code)?.slot
  if (type) usesIn(site.round).passes.push({ from: { slot, type }, to })
}

function noteVariable(name: string, to: Held, site: Site): void {
  const locals = new Set(site.locals)
  if (!locals.delete(name)) return
  for (const variable of nodesIn<Variable>(site.binding.expression, ['variable']))
    if (variable.name === name) note(variable.value, to, { ...site, locals })
}

/** The expressions whose text ends up in this one's value, and where it does. */
function partsOf(expression: Expression | Spread, to: Held): [Expression | Spread, Held][] {
  const whole = (...parts: Expression[]) => parts.map((part): [Expression, Held] => [part, to])
  switch (expression.kind) {
    case 'spread':
    case 'nonNull':
    case 'cast':
      return whole(expression.value)
    case 'conditional':
      return whole(expression.whenTrue, expression.whenFalse)
    case 'binary':
      return expression.operator === '&&'
        ? whole(expression.right)
        : whole(expression.left, expression.right)
    case 'template':
      return whole(...expression.parts.flatMap((it) => (typeof it === 'string' ? [] : it.value)))
    case 'call':
      return expression.callee.kind === 'member' ? whole(expression.callee.object) : []
    case 'array': {
      const item = { ...to, type: to.type.typeArguments[0] ?? to.type }
      return expression.items.map((part) => [part, part.kind === 'spread' ? to : item])
    }
    case 'object':
      return expression.entries.flatMap((entry): [Expression, Held][] => {
        if (entry.kind === 'spread') return whole(entry.value)
        const member = typeof entry.key === 'string' && to.type.member(entry.key)
        if (!member) return []
        return [[entry.value, { slot: { owner: to.type, name: member.name }, type: member.type }]]
      })
    default:
      return []
  }
}
