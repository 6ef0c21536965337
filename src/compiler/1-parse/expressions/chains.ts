import type { Call, Expression, TypeSyntax } from '../expression-tree.js'
import { readBlock } from './blocks.js'
import { readSpread } from './collections.js'
import { readPrimary } from './primary.js'
import { SyntaxFailure, type Tokens } from './tokens.js'
import { readTypeArguments } from './types.js'

/** A value and the members, indexes and calls after it: `orders[0]?.lines.at(-1)!`. */
export function readChain(tokens: Tokens, { withCalls } = { withCalls: true }): Expression {
  const { start } = tokens.current
  let chain = tokens.at('new') ? readNew(tokens) : readPrimary(tokens)
  for (;;) {
    const isOptional = tokens.eat('?.')
    const typeArguments = withCalls && tokens.at('<') ? attemptTypeArguments(tokens) : []

    if (withCalls && tokens.at('(')) {
      const args = readArguments(tokens)
      const span = tokens.spanFrom(start)
      chain = { kind: 'call', isNew: false, callee: chain, typeArguments, args, span }
    } else if (tokens.eat('[')) {
      const index = tokens.nested(() => readBlock(tokens), 'open')
      tokens.expect(']')
      chain = { kind: 'index', object: chain, index, span: tokens.spanFrom(start) }
    } else if (isOptional || tokens.eat('.')) {
      const nameStart = tokens.current.start
      const name = tokens.expectName('a member name')
      const nameSpan = tokens.spanFrom(nameStart)
      chain = { kind: 'member', object: chain, name, nameSpan, span: tokens.spanFrom(start) }
    } else if (tokens.at('!') && !tokens.startsLine) {
      tokens.take()
      chain = { kind: 'nonNull', value: chain, span: tokens.spanFrom(start) }
    } else {
      return chain
    }
  }
}

/**
 * `<` opens type arguments only if a call or a member follows them. Before a member, as in
 * `Cache<int>.Size`, they go unused: statics in TypeScript do not depend on them.
 */
function attemptTypeArguments(tokens: Tokens): TypeSyntax[] {
  const result = tokens.attempt(() => {
    const typeArguments = readTypeArguments(tokens)
    if (!tokens.at('(', '.')) throw tokens.unexpected('`(`')
    return typeArguments
  })
  return result instanceof SyntaxFailure ? [] : result
}

function readNew(tokens: Tokens): Expression {
  const { start } = tokens.take()
  const callee = tokens.nested(() => readChain(tokens, { withCalls: false }))
  const typeArguments = tokens.at('<') ? readTypeArguments(tokens) : []
  const args = tokens.at('(') ? readArguments(tokens) : []
  return { kind: 'call', isNew: true, callee, typeArguments, args, span: tokens.spanFrom(start) }
}

function readArguments(tokens: Tokens): Call['args'] {
  tokens.take()
  return tokens.listUntil(')', () => readSpread(tokens) ?? readBlock(tokens))
}
