import type { Expression, Literal } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { DECIMAL, operator } from '../../code/runtime.js'
import { textOf } from '../../source-file.js'
import type { ValueType } from '../../typescript/value-type.js'
import { isCommand, typeOf, type Site } from './lowering.js'
import { findMember } from './names.js'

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
  const constants = constantsOf(expression)
  if (wanted?.category === 'enum' && constants) return asEnum(wanted, constants, code)
  if (wanted?.category === 'bigint' && constants?.every(Number.isSafeInteger))
    return js`BigInt(${code})`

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

/** Every value that a literal, or a choice among literals, can give. */
function constantsOf(expression: Expression): Literal['value'][] | undefined {
  if (expression.kind === 'literal') return [expression.value]
  if (expression.kind === 'unary' && expression.operator === '-')
    return constantsOf(expression.operand)?.map((value) =>
      typeof value === 'number' ? -value : NaN,
    )
  if (expression.kind !== 'conditional') return undefined
  const [first, second] = [constantsOf(expression.whenTrue), constantsOf(expression.whenFalse)]
  return first && second && [...first, ...second]
}

function asEnum({ enumMembers }: ValueType, constants: Literal['value'][], code: Code): Code {
  const values = constants.map(
    (constant) =>
      (
        enumMembers.find(({ value }) => value === constant) ??
        enumMembers.find(({ name }) => name === constant)
      )?.value,
  )
  if (values.includes(undefined)) return code
  const chosen = js`${literal(values)}[${literal(constants)}.indexOf(${code})]`
  const server = values.length === 1 ? js`(${literal(values[0])})` : chosen
  return byReader({ checker: js`(${code} as any)`, server })
}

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

/** An argument may also be what only null propagation makes nullable. The call fails if it is null. */
export function passedAs(wanted: ValueType | undefined, operand: Operand, site: Site): Code {
  const { expression } = operand
  const refusesNull = wanted && !wanted.isNullable && !/^(any|opaque)$/.test(wanted.category)
  if (!refusesNull || !typeOf(expression, site)?.isNullable || !isOnlyPropagated(expression, site))
    return storedAs(wanted, operand, site)
  const written = textOf(site.round.view.file, expression.span)
  return operator('required', convertedTo(wanted, operand, site), literal(written))
}

/** `edited.id`, where `edited` may be null and `id` may not. A command that says so means it is there. */
function isOnlyPropagated(expression: Expression, site: Site): boolean {
  if (!isCommand(site) || expression.kind !== 'member') return false
  const owner = typeOf(expression.object, site)
  return (owner && findMember(owner, expression.name))?.type.isNullable === false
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
