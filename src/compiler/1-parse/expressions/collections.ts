import { unsupportedSyntax } from '../../diagnostics/syntax.js'
import type { ArrayLiteral, Entry, ObjectLiteral, Spread } from '../expression-tree.js'
import { readNumber } from './numbers.js'
import { readExpression } from './operators.js'
import { readString } from './strings.js'
import { SyntaxFailure, type Tokens } from './tokens.js'

export function readArray(tokens: Tokens): ArrayLiteral {
  const { start } = tokens.take()
  const items = tokens.listUntil(']', () => readSpread(tokens) ?? readExpression(tokens))
  return { kind: 'array', items, span: tokens.spanFrom(start) }
}

export function readObject(tokens: Tokens): ObjectLiteral {
  const { start } = tokens.take()
  const entries = tokens.listUntil('}', () => readSpread(tokens) ?? readEntry(tokens))
  return { kind: 'object', entries, span: tokens.spanFrom(start) }
}

export function readSpread(tokens: Tokens): Spread | undefined {
  const { start } = tokens.current
  if (!tokens.eat('...')) return undefined
  return { kind: 'spread', value: readExpression(tokens), span: tokens.spanFrom(start) }
}

function readEntry(tokens: Tokens): Entry {
  const { kind, start } = tokens.current
  const isShorthand = kind === 'name' && [',', '}'].includes(tokens.peek().text)
  const key = readKey(tokens)
  const keySpan = tokens.spanFrom(start)

  if (tokens.at('(')) {
    const hint = 'Give the key an arrow function: { twice: x => x * 2 }.'
    throw new SyntaxFailure(keySpan, unsupportedSyntax('a method definition', hint))
  }
  // In a shorthand, the key is read a second time as the value.
  if (isShorthand) tokens.moveTo(start)
  else tokens.expect(':')
  return { kind: 'entry', key, value: readExpression(tokens), span: tokens.spanFrom(start) }
}

export function readKey(tokens: Tokens): Entry['key'] {
  if (tokens.at('"', "'")) return readString(tokens).value
  if (tokens.current.kind === 'number') {
    const number = readNumber(tokens)
    return number.kind === 'decimal' ? number.digits : String(number.value)
  }
  if (!tokens.eat('[')) return tokens.expectName('a key')
  const key = readExpression(tokens)
  tokens.expect(']')
  return key
}
