import { unsupportedSyntax } from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import type { Expression, Variable } from '../expression-tree.js'
import { readKey } from './collections.js'
import { readExpression } from './operators.js'
import { SyntaxFailure, type Tokens } from './tokens.js'

/**
 * What a parameter or variable binds. A pattern gets a made-up name, and its parts become variables
 * that read from it: `[a, b]` is `$whole1`, with `a = $whole1[0]` and `b = $whole1[1]`.
 */
interface Target {
  readonly name: string
  readonly span: Span
  readonly parts: readonly Variable[]
}

export function readTarget(tokens: Tokens): Target {
  const { start } = tokens.current
  if (!tokens.at('[', '{')) {
    return { name: tokens.expectName(), span: tokens.spanFrom(start), parts: [] }
  }

  const name = tokens.makeUpName()
  const opener = tokens.take()
  const whole: Expression = { kind: 'name', name, span: tokens.spanFrom(start) }
  let index = 0
  const parts =
    opener.text === '['
      ? tokens.listUntil(']', () => readItem(tokens, whole, index++))
      : tokens.listUntil('}', () => readProperty(tokens, whole))
  return { name, span: tokens.spanFrom(start), parts: parts.flat() }
}

/** `value`, with the `= default` that follows standing in when it is undefined. */
export function readDefault(tokens: Tokens, value: Expression): Expression {
  if (!tokens.eat('=')) return value
  const { span } = value
  const right: Expression = { kind: 'literal', value: undefined, span }
  const condition: Expression = { kind: 'binary', operator: '===', left: value, right, span }
  const whenTrue = readExpression(tokens)
  return { kind: 'conditional', condition, whenTrue, whenFalse: value, span }
}

function readItem(tokens: Tokens, object: Expression, position: number): Variable[] {
  if (tokens.at(',')) return []
  const isRest = tokens.eat('...')
  const target = readTarget(tokens)
  const { span } = target
  const index: Expression = { kind: 'literal', value: position, span }
  if (!isRest) return declare(target, readDefault(tokens, { kind: 'index', object, index, span }))

  if (!tokens.at(']')) throw tokens.unexpected('`]`')
  const callee: Expression = { kind: 'member', object, name: 'slice', nameSpan: span, span }
  const args = [index]
  return declare(target, { kind: 'call', isNew: false, callee, typeArguments: [], args, span })
}

function readProperty(tokens: Tokens, object: Expression): Variable[] {
  const { kind, start } = tokens.current
  if (tokens.at('...')) {
    const problem = unsupportedSyntax('a rest property', 'Name each property that you need.')
    throw new SyntaxFailure(tokens.current, problem)
  }

  const key = readKey(tokens)
  const span = tokens.spanFrom(start)
  const value: Expression =
    kind === 'name' && typeof key === 'string'
      ? { kind: 'member', object, name: key, nameSpan: span, span }
      : { kind: 'index', object, index: asExpression(key, span), span }

  // In a shorthand, the key is read a second time as the target.
  if (kind === 'name' && !tokens.at(':')) tokens.moveTo(start)
  else tokens.expect(':')
  return declare(readTarget(tokens), readDefault(tokens, value))
}

const asExpression = (key: string | Expression, span: Span): Expression =>
  typeof key === 'string' ? { kind: 'literal', value: key, span } : key

const declare = ({ name, span, parts }: Target, value: Expression): Variable[] => [
  { kind: 'variable', name, value, span },
  ...parts,
]
