import type { Expression } from '../../1-parse/expression-tree.js'
import { byReader, js, literal, type Code } from '../../code/code.js'
import { DECIMAL } from '../../code/runtime.js'
import type { ValueType } from '../../typescript/value-type.js'
import { typeOf, type Site } from './lowering.js'

export interface Operand {
  readonly expression: Expression
  readonly code: Code
}

/** DotVVM's implicit conversions: a member's name to its enum, and a number to a `Decimal`. */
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
  const given = typeOf(expression, site)
  if (
    wanted?.category !== 'decimal' ||
    (given?.category !== 'number' && given?.category !== 'bigint')
  )
    return code
  const convert = (value: Code) => js`new ${DECIMAL}(String(${value}))`
  return given.isNullable
    ? js`(($n) => ($n == null ? $n : ${convert('$n')}))(${code})`
    : convert(code)
}
