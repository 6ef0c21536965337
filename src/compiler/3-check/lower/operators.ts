import type { Binary, Conditional, Expression, Unary } from '../../1-parse/expression-tree.js'
import { byReader, js, type Code } from '../../code/code.js'
import { operator as helper, watched } from '../../code/runtime.js'
import { seesHiddenMembers, serverOnly, unknownMember } from '../../diagnostics/binding.js'
import { comparesByValue } from '../../state/scalar-types.js'
import type { ValueType } from '../../typescript/value-type.js'
import { awaited } from './awaiting.js'
import { convertedTo, mayBeMissing, type Operand } from './conversions.js'
import { lower, refuse, runsInBrowser, typeOf, type Site } from './lowering.js'
import { receiverOf } from './receivers.js'
import { asText, concatenation } from './strings.js'

const DECIMAL_METHODS: Readonly<Record<string, string>> = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  '/': 'dividedBy',
  '%': 'modulo',
  '**': 'pow',
  '<': 'lessThan',
  '<=': 'lessThanOrEqualTo',
  '>': 'greaterThan',
  '>=': 'greaterThanOrEqualTo',
}

export function lowerUnary({ operator, operand, span }: Unary, site: Site): Code {
  const code = lower(operand, site)
  if (operator === 'await') return awaited(code, span, site)
  const type = typeOf(operand, site)
  const apply = (value: Code) =>
    type?.category === 'decimal' && operator === '-'
      ? js`${value}.negated()`
      : js`(${operator} ${value})`
  const isArithmetic = operator === '-' || operator === '+' || operator === '~'
  if (!isArithmetic) return apply(code)
  const lifted = js`(($a) => ($a == null ? null : ${apply('$a')}))(${code})`
  if (type?.isNullable) return lifted
  return mayBeMissing(operand) ? byReader({ checker: apply(code), server: lifted }) : apply(code)
}

export function lowerConditional(
  { condition, whenTrue, whenFalse }: Conditional,
  site: Site,
): Code {
  const test = lower(condition, site)
  const branch = (expression: Expression, other: Expression) => {
    const wanted = typeOf(other, site)
    const code = lower(expression, site)
    // Beside an enum, a string may well be meant as text.
    return wanted?.category === 'enum' ? code : convertedTo(wanted, { expression, code }, site)
  }
  return js`(${test} ? ${branch(whenTrue, whenFalse)} : ${branch(whenFalse, whenTrue)})`
}

export function lowerBinary({ operator, left, right, span }: Binary, site: Site): Code {
  const first = { expression: left, code: lower(left, site) }
  if (operator === 'instanceof') {
    const { code: type, global } = receiverOf(right, 'value', site)
    const code = js`(${first.code} instanceof ${type})`
    return runsInBrowser(site) && global?.kind !== 'builtIn'
      ? refuse(site, span, serverOnly("An object's class"), code)
      : code
  }

  const second = { expression: right, code: lower(right, site) }
  if (operator !== 'in') return combine(operator, first, second, site)
  const code = byReader({
    checker: js`(${first.code} in ${second.code}!)`,
    server: js`(${helper('entry', watched(second.code), first.code)} !== undefined)`,
  })
  return runsInBrowser(site) && typeOf(right, site)?.classInfo
    ? refuse(site, span, seesHiddenMembers('`in`'), code)
    : code
}

/** Chooses by the operands' types what an operator means. */
export function combine(
  operator: Binary['operator'],
  first: Operand,
  second: Operand,
  site: Site,
): Code {
  const types = [typeOf(first.expression, site), typeOf(second.expression, site)] as const
  const either = (test: (type: ValueType) => boolean) => types.some((type) => type && test(type))
  const isText = either(({ category }) => category === 'string')
  if (operator === '+' && isText) {
    return concatenation(
      [first, second].map(({ expression, code }) => asText(expression, code, site)),
    )
  }

  const right = convertedTo(types[0], second, site)
  if (operator === '&&' || operator === '||') return js`(${first.code} ${operator} ${second.code})`
  if (operator === '??') return js`(${first.code} ?? ${right})`

  const left = convertedTo(types[1], first, site)
  if (/^[=!]==?$/.test(operator)) {
    const misspelt = misspeltMember(types[0], second) ?? misspeltMember(types[1], first)
    return misspelt
      ? refuse(site, misspelt.span, misspelt.problem, left, right)
      : equality(operator, left, right, types)
  }

  const isDecimal = either(({ category }) => category === 'decimal') && operator in DECIMAL_METHODS
  const isLogical = /^[&|^]$/.test(operator) && types.every((type) => type?.category === 'boolean')
  const apply = (a: Code, b: Code): Code => {
    if (isDecimal) return js`${a}.${DECIMAL_METHODS[operator]!}(${b})`
    return isLogical
      ? js`Boolean(Number(${a}) ${operator} Number(${b}))`
      : js`(${a} ${operator} ${b})`
  }

  // Null goes through arithmetic, and is neither less nor greater than anything.
  const ifNull = /^[<>]=?$/.test(operator) ? 'false' : 'null'
  const lifted = js`(($a, $b) => ($a == null || $b == null ? ${ifNull} : ${apply('$a', '$b')}))(${left}, ${right})`
  if (either(({ isNullable }) => isNullable)) return lifted
  const isUncertain = isDecimal || mayBeMissing(first.expression) || mayBeMissing(second.expression)
  return isUncertain
    ? byReader({ checker: apply(left, right), server: lifted })
    : apply(left, right)
}

const isDecimalAndNumber = (types: readonly (ValueType | undefined)[]): boolean =>
  types.some((type) => type?.category === 'decimal') &&
  types.some((type) => type?.category === 'number' || type?.category === 'bigint')

/** `status == "Opne"` */
function misspeltMember(type: ValueType | undefined, { expression }: Operand) {
  if (type?.category !== 'enum' || expression.kind !== 'literal') return undefined
  const { value: text, span } = expression
  const members = type.enumMembers
  if (
    typeof text !== 'string' ||
    members.some(({ name, value }) => text === name || text === value)
  )
    return undefined
  const names = members.map(({ name }) => name)
  return { span, problem: unknownMember(text, type.nonNullable.text, names) }
}

function equality(
  operator: string,
  left: Code,
  right: Code,
  types: readonly (ValueType | undefined)[],
): Code {
  const not = operator.startsWith('!') ? '!' : ''
  const strict = js`(${left} ${not || '='}== ${right})`
  const isLoose = operator.length === 2
  if (isLoose && types.some((type) => type?.category === 'nothing'))
    return js`(${left} ${operator} ${right})`

  // A number beside a Decimal has been converted to one.
  if (types.every(comparesByValue) || isDecimalAndNumber(types)) {
    return byReader({
      checker: strict,
      server: js`(${not}${helper('equalsByValue', left, right)})`,
    })
  }
  return isLoose
    ? byReader({ checker: strict, server: js`(${not}${helper('equals', left, right)})` })
    : strict
}
