import type {
  Block,
  Expression,
  Lambda,
  ObjectLiteral,
  TypeSyntax,
} from '../../1-parse/expression-tree.js'
import { arrayCode, join, js, literal, typeOnly, type Code } from '../../code/code.js'
import { DECIMAL, watchedDeeply } from '../../code/runtime.js'
import { forbiddenMember } from '../../diagnostics/binding.js'
import { lowerAssignment, lowerIncrement } from './assignments.js'
import { lowerCall, lowerItem } from './calls.js'
import { lowerControlCall } from './control-calls.js'
import { controlOf, lowerControlMember } from './control-members.js'
import {
  localName,
  lower,
  originOf,
  refuse,
  typeIn,
  typeOf,
  untyped,
  using,
  type Site,
} from './lowering.js'
import { lowerIndex, lowerNameOrMember } from './members.js'
import { lowerModuleCall } from './module-calls.js'
import { lowerBinary, lowerConditional, lowerUnary } from './operators.js'
import { watchedIfCollection } from './receivers.js'
import { lowerRestCall } from './rest-calls.js'
import { lowerTemplate } from './strings.js'

/** The result needs no parentheses, wherever it is put. */
export function lowerExpression(expression: Expression, site: Site): Code {
  const code = lowerByKind(expression, site)
  const isRead =
    expression.kind === 'name' ||
    expression.kind === 'member' ||
    expression.kind === 'index' ||
    expression.kind === 'call'
  return {
    key: expression,
    span: expression.span,
    origin: originOf(expression),
    code: isRead ? watchedIfCollection(code, typeOf(expression, site)) : code,
  }
}

function lowerByKind(expression: Expression, site: Site): Code {
  const control = controlOf(expression.kind === 'call' ? expression.callee : expression, site)
  if (control && expression.kind === 'call') return lowerControlCall(expression, control, site)
  if (control && expression.kind === 'member') return lowerControlMember(expression, control, site)

  const scripted = lowerModuleCall(expression, site) ?? lowerRestCall(expression, site)
  if (scripted) return scripted

  switch (expression.kind) {
    case 'literal': {
      const text = literal(expression.value)
      return typeof expression.value === 'string' ? text : `(${text})`
    }
    case 'decimal':
      return js`new ${DECIMAL}(${literal(expression.digits)})`
    case 'regexp':
      return `(/${expression.pattern}/${expression.flags})`
    case 'template':
      return lowerTemplate(expression, site)
    case 'array':
      return arrayCode(expression.items.map((item) => lowerItem(item, site)))
    case 'object':
      return lowerObject(expression, site)
    case 'name':
    case 'member':
      return lowerNameOrMember(expression, site)
    case 'index':
      return lowerIndex(expression, site)
    case 'call':
      return lowerCall(expression, site)
    case 'unary':
      return lowerUnary(expression, site)
    case 'binary':
      return lowerBinary(expression, site)
    case 'conditional':
      return lowerConditional(expression, site)
    case 'assignment':
      return lowerAssignment(expression, site)
    case 'increment':
      return lowerIncrement(expression, site)
    case 'lambda':
      return lowerLambda(expression, site)
    case 'block':
      return lowerBlock(expression, site)
    case 'cast':
      return js`(${lower(expression.value, site)}${typeOnly(js` ${expression.operator} ${typeIn(expression.type, site)}`)})`
    case 'nonNull':
      return js`${lower(expression.value, site)}${typeOnly('!')}`
    case 'invalid':
      return untyped()
  }
}

const annotation = (type: TypeSyntax | undefined, site: Site): Code =>
  type ? typeOnly(js`: ${typeIn(type, site)}`) : ''

function lowerObject({ entries }: ObjectLiteral, site: Site): Code {
  const lowered = entries.map((entry) => {
    const value = lower(entry.value, site)
    if (entry.kind === 'spread') return js`...${watchedDeeply(value)}`
    if (entry.key === '__proto__')
      return js`...${refuse(site, entry.span, forbiddenMember(entry.key), value)}`
    return js`${typeof entry.key === 'string' ? literal(entry.key) : js`[${lower(entry.key, site)}]`}: ${value}`
  })
  return js`({ ${join(lowered)} })`
}

function lowerLambda({ parameters, body }: Lambda, site: Site): Code {
  const locals = new Set([...site.locals, ...parameters.map(({ name }) => name)])
  const list = parameters.map(({ name, type }) => js`${localName(name)}${annotation(type, site)}`)
  return js`((${join(list)}) => ${lower(body, { ...site, locals, isInLambda: true })})`
}

function lowerBlock({ statements, result }: Block, site: Site): Code {
  let inner = site
  const lines = statements.map((statement) => {
    if (statement.kind !== 'variable') return js`${lower(statement, inner)}; `
    const value = lower(statement.value, inner)
    inner = { ...inner, locals: new Set([...inner.locals, statement.name]) }
    return js`let ${localName(statement.name)}${annotation(statement.type, site)} = ${value}; `
  })
  return using(site, {}, js`{ ${lines}${result ? js`return ${lower(result, inner)} ` : ''}}`)
}
