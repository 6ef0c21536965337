import { ambiguousPower, invalidAssignmentTarget } from '../../diagnostics/syntax.js'
import type { Assignable, Binary, Expression, Unary } from '../expression-tree.js'
import { readChain } from './chains.js'
import { SyntaxFailure, type Token, type Tokens } from './tokens.js'
import { readType } from './types.js'

type InfixOperator = Binary['operator'] | 'as' | 'satisfies'

/** Loosest first. `??` mixes freely with `||` and `&&`, as in DotVVM. */
const levels: readonly (readonly InfixOperator[])[] = [
  ['??'],
  ['||'],
  ['&&'],
  ['|'],
  ['^'],
  ['&'],
  ['==', '!=', '===', '!=='],
  ['<', '<=', '>', '>=', 'in', 'instanceof', 'as', 'satisfies'],
  ['<<', '>>', '>>>'],
  ['+', '-'],
  ['*', '/', '%'],
  ['**'],
]

const infixOperators = new Map<string, { operator: InfixOperator; level: number }>(
  levels.flatMap((operators, level) =>
    operators.map((operator) => [operator, { operator, level }]),
  ),
)

const compoundOperators = [
  '+',
  '-',
  '*',
  '/',
  '%',
  '**',
  '&',
  '|',
  '^',
  '<<',
  '>>',
  '>>>',
  '&&',
  '||',
  '??',
] as const

const unaryOperators: readonly Unary['operator'][] = ['!', '-', '+', '~', 'typeof', 'void', 'await']

/** One expression: an assignment, a conditional or anything tighter, but not `a; b`. */
export function readExpression(tokens: Tokens): Expression {
  const { start } = tokens.current
  const left = readInfix(tokens, 0)
  const readRight = () => readExpression(tokens)

  if (tokens.eat('?')) {
    const whenTrue = tokens.nested(readRight, 'trueBranch')
    tokens.expect(':')
    const whenFalse = tokens.nested(readRight)
    const span = tokens.spanFrom(start)
    return { kind: 'conditional', condition: left, whenTrue, whenFalse, span }
  }

  if (!tokens.current.text.endsWith('=')) return left
  const operator = compoundOperators.find((candidate) => tokens.at(`${candidate}=`))
  const target = assignable(left, tokens.take())
  const value = tokens.nested(readRight)
  const span = tokens.spanFrom(start)
  return { kind: 'assignment', ...(operator && { operator }), target, value, span }
}

function readInfix(tokens: Tokens, lowestLevel: number): Expression {
  const { start } = tokens.current
  let left = readUnary(tokens)
  for (;;) {
    const infix = infixOperators.get(tokens.current.text)
    if (!infix || infix.level < lowestLevel) return left
    const { operator, level } = infix
    const token = tokens.take()

    if (operator === 'as' || operator === 'satisfies') {
      const type = readType(tokens)
      left = { kind: 'cast', operator, value: left, type, span: tokens.spanFrom(start) }
      continue
    }
    // An operand in parentheses starts after `start`.
    if (operator === '**' && left.kind === 'unary' && left.span.start === start) {
      throw new SyntaxFailure(token, ambiguousPower())
    }
    const right = tokens.nested(() => readInfix(tokens, operator === '**' ? level : level + 1))
    left = { kind: 'binary', operator, left, right, span: tokens.spanFrom(start) }
  }
}

function readUnary(tokens: Tokens): Expression {
  const { start } = tokens.current
  const readOperand = () => tokens.nested(() => readUnary(tokens))
  const increment = (token: Token, operand: Expression): Expression => ({
    kind: 'increment',
    operator: token.text === '++' ? '+' : '-',
    isPrefix: token.start === start,
    target: assignable(operand, token),
    span: tokens.spanFrom(start),
  })

  const operator = unaryOperators.find((candidate) => tokens.eat(candidate))
  if (operator) {
    return { kind: 'unary', operator, operand: readOperand(), span: tokens.spanFrom(start) }
  }
  if (tokens.at('++', '--')) return increment(tokens.take(), readOperand())

  const operand = readChain(tokens)
  return tokens.at('++', '--') && !tokens.startsLine ? increment(tokens.take(), operand) : operand
}

function assignable(expression: Expression, operator: Token): Assignable {
  let target = expression
  while (target.kind === 'nonNull') target = target.value
  if (target.kind === 'name' || target.kind === 'member' || target.kind === 'index') return target
  throw new SyntaxFailure(expression.span, invalidAssignmentTarget(operator.text))
}
