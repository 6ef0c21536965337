import type { Expression } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { DECIMAL, operator } from '../../code/runtime.js'
import type { ValueType } from '../../typescript/value-type.js'
import { typeOf, type Site } from './lowering.js'

export interface Operand {
  readonly expression: Expression
  readonly code: Code
}

/**
 * DotVVM's implicit conversions: a member's name to its enum, a number to a `Decimal`, and a
 * whole constant to a bigint.
 */
export function convertedTo(
  wanted: ValueType | undefined,
  { expression, code }: Operand,
  site: Site,
): Code {
  if (wanted?.category === 'enum' && expression.kind === 'literal') {
    const members = wanted.enumMembers
    const member =
      members.find(({ value }) => value === expression.value) ??
      members.find(({ name }) => name === expression.value)
    if (member)
      return byReader({ checker: js`(${code} as any)`, server: js`(${literal(member.value)})` })
  }
  if (wanted?.category === 'bigint' && isWholeConstant(expression)) return js`BigInt(${code})`

  const given = typeOf(expression, site)
  if (
    wanted?.category !== 'decimal' ||
    (given?.category !== 'number' && given?.category !== 'bigint')
  )
    return code
  const convert = (value: Code) => js`new ${DECIMAL}(String(${value}))`
  const lifted = js`(($n) => ($n == null ? $n : ${convert('$n')}))(${code})`
  if (given.isNullable) return lifted
  return mayBeMissing(expression)
    ? byReader({ checker: convert(code), server: lifted })
    : convert(code)
}

const isWholeConstant = (expression: Expression): boolean =>
  expression.kind === 'unary' && expression.operator === '-'
    ? isWholeConstant(expression.operand)
    : expression.kind === 'literal' && Number.isSafeInteger(expression.value)

/** For an assignment or an argument, where null propagation's `undefined` may have to be `null`. */
export function storedAs(wanted: ValueType | undefined, operand: Operand, site: Site): Code {
  const code = convertedTo(wanted, operand, site)
  const given = typeOf(operand.expression, site)
  if (!wanted || !given || wanted.admitsNull === wanted.admitsUndefined) return code
  const isOtherNothing = wanted.admitsNull ? given.admitsUndefined : given.admitsNull
  return isOtherNothing || mayBeMissing(operand.expression)
    ? operator(wanted.admitsNull ? 'orNull' : 'orUndefined', code)
    : code
}

/** Whether it can give nothing although its type says otherwise, as `items[9].price` can. */
export function mayBeMissing(expression: Expression): boolean {
  switch (expression.kind) {
    case 'index':
    case 'nonNull':
      return true
    case 'member':
      return /^(Value|First|ElementAt)$/.test(expression.name) || mayBeMissing(expression.object)
    case 'call':
      return mayBeMissing(expression.callee)
    case 'unary':
      return mayBeMissing(expression.operand)
    case 'binary':
      return mayBeMissing(expression.left) || mayBeMissing(expression.right)
    case 'conditional':
      return mayBeMissing(expression.whenTrue) || mayBeMissing(expression.whenFalse)
    default:
      return false
  }
}

/** .NET's `default` for a type, unless that is null. */
export function zeroOf(type: ValueType | undefined): Code | undefined {
  switch (type?.category) {
    case 'number':
      return '0'
    case 'bigint':
      return '0n'
    case 'boolean':
      return 'false'
    case 'decimal':
      return js`new ${DECIMAL}(0)`
    default:
      return undefined
  }
}

export const orDefault = (value: Code, type: ValueType | undefined): Code =>
  js`(${value} ?? ${(!type?.isNullable && zeroOf(type)) || 'null'})`
