import { thisInBinding, unsupportedSyntax } from '../../diagnostics/syntax.js'
import type { Expression, Literal } from '../expression-tree.js'
import { readBlock } from './blocks.js'
import { readArray, readObject } from './collections.js'
import { readLambda, readSignature } from './lambdas.js'
import { readNumber } from './numbers.js'
import { readRegExp, readString } from './strings.js'
import { readInterpolation, readTemplate } from './templates.js'
import { orFailure, SyntaxFailure, type Tokens } from './tokens.js'

const keywordValues = new Map<string, Literal['value']>([
  ['true', true],
  ['false', false],
  ['null', null],
  ['undefined', undefined],
])

/** A name, a literal, a lambda or a block in parentheses. */
export function readPrimary(tokens: Tokens): Expression {
  if (tokens.current.kind === 'name') return readWord(tokens)
  if (tokens.current.kind === 'number') return readNumber(tokens)
  switch (tokens.current.text) {
    case '(':
      return readLambdaOrGroup(tokens)
    case '[':
      return readArray(tokens)
    case '{':
      return readObject(tokens)
    case '"':
    case "'":
      return readString(tokens)
    case '`':
      return readTemplate(tokens)
    case '$"':
    case "$'":
      return readInterpolation(tokens)
    case '/':
    case '/=':
      return readRegExp(tokens)
    default:
      throw tokens.unexpected('an expression')
  }
}

function readWord(tokens: Tokens): Expression {
  const { text, start } = tokens.current
  if (keywordValues.has(text)) {
    tokens.take()
    return { kind: 'literal', value: keywordValues.get(text), span: tokens.spanFrom(start) }
  }
  refuseKeyword(tokens)
  if (tokens.peek().text === '=>') return readLambda(tokens, readSignature(tokens))
  return { kind: 'name', name: tokens.expectName(), span: tokens.spanFrom(start) }
}

/** Other reserved words pass as names, since a viewmodel may well have `default` or `delete()`. */
function refuseKeyword(tokens: Tokens): void {
  const { current } = tokens
  const refuse = (construct: string, hint: string) =>
    new SyntaxFailure(current, unsupportedSyntax(construct, hint))

  if (tokens.at('this')) throw new SyntaxFailure(current, thisInBinding())
  if (tokens.at('function')) throw refuse('`function`', 'Write an arrow function: x => x + 1.')
  if (tokens.at('delete') && tokens.peek().kind === 'name') {
    throw refuse('the `delete` operator', 'Assign null, or call Remove(key) on a dictionary.')
  }
  if (tokens.at('async') && isAsyncFunction(tokens)) {
    throw refuse('an async function', 'Move the asynchronous work into a method and call that.')
  }
}

function isAsyncFunction(tokens: Tokens): boolean {
  const { previousEnd } = tokens
  tokens.take()
  const isFunction =
    tokens.at('function') ||
    ((tokens.at('(') || tokens.current.kind === 'name') &&
      !(tokens.attempt(() => readSignature(tokens)) instanceof SyntaxFailure))
  tokens.moveTo(previousEnd)
  return isFunction
}

function readLambdaOrGroup(tokens: Tokens): Expression {
  const signature = tokens.attempt(() => readSignature(tokens))
  if (!(signature instanceof SyntaxFailure)) return readLambda(tokens, signature)

  const group = orFailure(() => readGroup(tokens))
  if (group instanceof SyntaxFailure) {
    // The reading that got further is more likely the one that was meant.
    throw signature.span.start > group.span.start ? signature : group
  }
  if (tokens.at('=>')) throw signature
  return group
}

function readGroup(tokens: Tokens): Expression {
  tokens.take()
  const content = tokens.nested(() => readBlock(tokens), 'open')
  tokens.expect(')')
  return content
}
