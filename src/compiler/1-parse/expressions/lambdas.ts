import { unsupportedSyntax } from '../../diagnostics/syntax.js'
import type { Expression, Lambda, Parameter, TypeSyntax, Variable } from '../expression-tree.js'
import { readBlock, readFunctionBody } from './blocks.js'
import { readDefault, readTarget } from './destructuring.js'
import { readExpression } from './operators.js'
import { SyntaxFailure, type Tokens } from './tokens.js'
import { orElse, readLeadingType, readType } from './types.js'

interface WrittenParameter {
  readonly parameter: Parameter
  /** Declares what the parameter is taken apart into. */
  readonly parts: readonly Variable[]
}

interface Signature {
  readonly start: number
  readonly parameters: readonly WrittenParameter[]
  readonly returnType?: TypeSyntax | undefined
}

/** Everything up to and including `=>`. */
export function readSignature(tokens: Tokens): Signature {
  const { start } = tokens.current
  if (!tokens.eat('(')) {
    const { name, span } = readTarget(tokens)
    tokens.expect('=>')
    return { start, parameters: [{ parameter: { kind: 'parameter', name, span }, parts: [] }] }
  }
  const parameters = tokens.listUntil(')', () => readParameter(tokens))
  const couldBeGroup = parameters.length === 1 && !parameters[0]?.parameter.type
  const colonIsTaken = couldBeGroup && tokens.place === 'trueBranch'
  const returnType = !colonIsTaken && tokens.eat(':') ? readType(tokens) : undefined
  tokens.expect('=>')
  return { start, parameters, returnType }
}

export function readLambda(tokens: Tokens, { start, parameters, returnType }: Signature): Lambda {
  const parts = parameters.flatMap((written) => written.parts)
  const body = declaring(parts, satisfying(returnType, readBody(tokens)))
  return {
    kind: 'lambda',
    parameters: parameters.map((written) => written.parameter),
    body,
    span: tokens.spanFrom(start),
  }
}

function readBody(tokens: Tokens): Expression {
  if (tokens.at('{')) return tokens.nested(() => readFunctionBody(tokens), 'statement')
  return tokens.nested(() => (tokens.place === 'open' ? readBlock(tokens) : readExpression(tokens)))
}

function satisfying(type: TypeSyntax | undefined, value: Expression): Expression {
  if (!type || (type.kind === 'named' && type.name === 'void')) return value
  return { kind: 'cast', operator: 'satisfies', value, type, span: value.span }
}

function declaring(variables: readonly Variable[], body: Expression): Expression {
  if (variables.length === 0) return body
  if (body.kind === 'block') return { ...body, statements: [...variables, ...body.statements] }
  return { kind: 'block', statements: variables, result: body, span: body.span }
}

function readParameter(tokens: Tokens): WrittenParameter {
  const { start } = tokens.current
  if (tokens.eat('...')) {
    const problem = unsupportedSyntax('a rest parameter', 'Name each parameter, or pass an array.')
    throw new SyntaxFailure(tokens.current, problem)
  }

  let type = startsWithType(tokens) ? readLeadingType(tokens) : undefined
  const target = readTarget(tokens)
  const isOptional = tokens.eat('?')
  if (!type && tokens.eat(':')) type = readType(tokens)
  if (type && (isOptional || tokens.at('='))) type = orElse(type, 'undefined', type.span)

  const span = tokens.spanFrom(start)
  const parameter: Parameter = { kind: 'parameter', name: target.name, ...(type && { type }), span }
  if (!tokens.at('=')) return { parameter, parts: target.parts }

  const name = tokens.makeUpName()
  const value = readDefault(tokens, { kind: 'name', name, span })
  return {
    parameter: { ...parameter, name },
    parts: [{ kind: 'variable', name: target.name, value, span }, ...target.parts],
  }
}

/** Tells C#'s `int n`, `int? n` and `List<int> n` from TypeScript's `n`, `n: T` and `n?: T`. */
function startsWithType(tokens: Tokens): boolean {
  if (tokens.current.kind !== 'name') return false
  const next = tokens.peek()
  const telling = next.text === '?' ? tokens.peek(next) : next
  return telling.kind === 'name' || ['.', '<', '['].includes(telling.text)
}
