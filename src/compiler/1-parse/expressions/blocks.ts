import { unsupportedStatement } from '../../diagnostics/syntax.js'
import type { Block, Expression, Variable } from '../expression-tree.js'
import { readTarget } from './destructuring.js'
import { readExpression } from './operators.js'
import { SyntaxFailure, type Tokens } from './tokens.js'
import { readType } from './types.js'

type Statement = Expression | Variable

const statementKeywords = 'if else for while do switch try throw return break continue'.split(' ')

/** An expression, or DotVVM's `a; var x = b; c`. After a final `;` the block yields nothing. */
export function readBlock(tokens: Tokens): Expression {
  const { start } = tokens.current
  const statements: Statement[] = []
  do {
    if (startsDeclaration(tokens)) {
      readDeclaration(tokens, statements)
      tokens.expect(';')
    } else {
      const result = readExpressionStatement(tokens)
      if (!tokens.at(';')) {
        if (statements.length === 0) return result
        return { kind: 'block', statements, result, span: tokens.spanFrom(start) }
      }
      statements.push(result)
    }
    skipSemicolons(tokens)
  } while (!tokens.at(')', ']', '}', ',', ''))
  return { kind: 'block', statements, span: tokens.spanFrom(start) }
}

/** An arrow function's `{ const x = a; return x }`, where a line break can stand for `;`. */
export function readFunctionBody(tokens: Tokens): Block {
  const { start } = tokens.take()
  const statements: Statement[] = []
  skipSemicolons(tokens)
  while (!tokens.at('}', 'return')) {
    if (startsDeclaration(tokens)) readDeclaration(tokens, statements)
    else statements.push(readExpressionStatement(tokens))
    if (!tokens.at(';', '}') && !tokens.startsLine) throw tokens.unexpected('`;` or `}`')
    skipSemicolons(tokens)
  }
  const result = tokens.at('return') ? readFinalReturn(tokens) : undefined
  tokens.expect('}')
  return { kind: 'block', statements, ...(result && { result }), span: tokens.spanFrom(start) }
}

function readFinalReturn(tokens: Tokens): Expression | undefined {
  const keyword = tokens.take()
  const result = tokens.at(';', '}') || tokens.startsLine ? undefined : readExpression(tokens)
  const hasEnded = tokens.at(';') || tokens.startsLine
  skipSemicolons(tokens)
  if (hasEnded && !tokens.at('}')) throw new SyntaxFailure(keyword, unsupportedStatement('return'))
  return result
}

function readExpressionStatement(tokens: Tokens): Expression {
  const { current } = tokens
  // No statement has empty parentheses, so `continue()` calls a method of that name.
  if (statementKeywords.includes(current.text) && tokens.peek(tokens.peek()).text !== ')') {
    throw new SyntaxFailure(current, unsupportedStatement(current.text))
  }
  return readExpression(tokens)
}

function startsDeclaration(tokens: Tokens): boolean {
  if (!tokens.at('var', 'let', 'const')) return false
  const next = tokens.peek()
  return next.kind === 'name' || next.text === '[' || next.text === '{'
}

function readDeclaration(tokens: Tokens, statements: Statement[]): void {
  tokens.take()
  do {
    const { name, span, parts } = readTarget(tokens)
    const type = tokens.eat(':') ? readType(tokens) : undefined
    tokens.expect('=')
    const value = tokens.nested(() => readExpression(tokens), 'statement')
    const declared = tokens.spanFrom(span.start)
    statements.push({ kind: 'variable', name, ...(type && { type }), value, span: declared })
    for (const part of parts) statements.push(part)
  } while (tokens.eat(','))
}

function skipSemicolons(tokens: Tokens): void {
  while (tokens.at(';')) tokens.take()
}
