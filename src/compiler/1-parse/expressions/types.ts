import type { Span } from '../../source-file.js'
import type { TypedName, TypeSyntax } from '../expression-tree.js'
import { readNumber } from './numbers.js'
import { readString } from './strings.js'
import type { Tokens } from './tokens.js'

/** A type in TypeScript's or DotVVM's spelling. */
export function readType(tokens: Tokens): TypeSyntax {
  return tokens.nested(() => {
    const { start } = tokens.current
    tokens.eat('|')
    const first = readSuffixed(tokens)
    if (!tokens.at('|')) return first

    const options = [first]
    while (tokens.eat('|')) options.push(readSuffixed(tokens))
    return { kind: 'unionType', options, span: tokens.spanFrom(start) }
  })
}

/** The type in `int? count`. With a name to follow, its `?` cannot start a conditional. */
export function readLeadingType(tokens: Tokens): TypeSyntax {
  const type = readType(tokens)
  return tokens.eat('?') ? orElse(type, 'null', tokens.spanFrom(type.span.start)) : type
}

export function readTypeArguments(tokens: Tokens): TypeSyntax[] {
  tokens.take()
  const types = [readType(tokens)]
  while (tokens.eat(',')) types.push(readType(tokens))
  // The `>` may be the first character of a longer token, as in `List<List<int>>`.
  if (!tokens.current.text.startsWith('>')) throw tokens.unexpected('`,` or `>`')
  tokens.moveTo(tokens.current.start + 1)
  return types
}

export function readDottedName(tokens: Tokens, description: string): string {
  let name = tokens.expectName(description)
  while (tokens.eat('.')) name += `.${tokens.expectName()}`
  return name
}

export const orElse = (type: TypeSyntax, name: 'null' | 'undefined', span: Span): TypeSyntax => ({
  kind: 'unionType',
  options: [type, { kind: 'named', name, args: [], span }],
  span,
})

function readSuffixed(tokens: Tokens): TypeSyntax {
  const { start } = tokens.current
  tokens.eat('readonly')
  let type = readAtom(tokens)
  for (;;) {
    if (tokens.at('[') && tokens.peek().text === ']') {
      tokens.moveTo(tokens.peek().end)
      type = { kind: 'arrayType', item: type, span: tokens.spanFrom(start) }
    } else if (atNullableMark(tokens)) {
      tokens.take()
      type = orElse(type, 'null', tokens.spanFrom(start))
    } else {
      return type
    }
  }
}

/** Tells `x as int?` and `int?[]` from `x as boolean ? a : b`. */
function atNullableMark(tokens: Tokens): boolean {
  if (!tokens.at('?')) return false
  const next = tokens.peek()
  if (next.text !== '[') return /^(?:[,;:)\]}>=|]|\?\?|$)/.test(next.text)
  return tokens.current.start === tokens.previousEnd && tokens.peek(next).text === ']'
}

function readAtom(tokens: Tokens): TypeSyntax {
  const { kind, start } = tokens.current
  if (kind === 'number' || tokens.at('-', '"', "'", 'true', 'false')) {
    return { kind: 'literalType', value: readLiteral(tokens), span: tokens.spanFrom(start) }
  }
  if (tokens.eat('[')) {
    const items = tokens.listUntil(']', () => readType(tokens))
    return { kind: 'tupleType', items, span: tokens.spanFrom(start) }
  }
  if (tokens.eat('{')) {
    return { kind: 'objectType', members: readMembers(tokens), span: tokens.spanFrom(start) }
  }
  if (tokens.eat('(')) return readFunctionOrGroup(tokens, start)

  const name = readDottedName(tokens, 'a type')
  const args = tokens.at('<') ? readTypeArguments(tokens) : []
  return { kind: 'named', name, args, span: tokens.spanFrom(start) }
}

function readLiteral(tokens: Tokens): string | number | boolean {
  if (tokens.at('"', "'")) return readString(tokens).value
  if (tokens.at('true', 'false')) return tokens.take().text === 'true'

  const sign = tokens.eat('-') ? -1 : 1
  const { current } = tokens
  const number = current.kind === 'number' ? readNumber(tokens) : undefined
  if (number?.kind !== 'literal' || typeof number.value !== 'number') {
    throw tokens.unexpected('a plain number', current)
  }
  return sign * number.value
}

function readMembers(tokens: Tokens): TypedName[] {
  const members: TypedName[] = []
  while (!tokens.eat('}')) {
    if (tokens.peek().kind === 'name') tokens.eat('readonly')
    members.push(readTypedName(tokens))
    const isSeparated = tokens.eat(';') || tokens.eat(',') || tokens.startsLine
    if (!isSeparated && !tokens.at('}')) throw tokens.unexpected('`;` or `}`')
  }
  return members
}

function readFunctionOrGroup(tokens: Tokens, start: number): TypeSyntax {
  const next = tokens.peek()
  const startsParameter = (next.text === '?' ? tokens.peek(next) : next).text === ':'
  if (tokens.at(')') || startsParameter) {
    const parameters = tokens.listUntil(')', () => readTypedName(tokens))
    tokens.expect('=>')
    const result = readType(tokens)
    return { kind: 'functionType', parameters, result, span: tokens.spanFrom(start) }
  }
  const type = readType(tokens)
  tokens.expect(')')
  return type
}

function readTypedName(tokens: Tokens): TypedName {
  const name = tokens.at('"', "'") ? readString(tokens).value : tokens.expectName()
  const isOptional = tokens.eat('?')
  tokens.expect(':')
  return { name, isOptional, type: readType(tokens) }
}
