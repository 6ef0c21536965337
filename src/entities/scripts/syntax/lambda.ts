/**
 * A lambda as far as SQL can follow it. Whatever does not depend on its parameters is captured: the
 * script works it out, and it becomes a parameter of the statement. In
 * `x => x.Name.includes(query.q.trim())`, that is `query.q.trim()`.
 */
import type { AnyNode, CallExpression, MemberExpression, ObjectExpression } from 'acorn'
import { Flaw, isFunction, mentions, parametersOf, type FunctionNode } from './nodes.js'

export type Term =
  | { readonly kind: 'captured'; readonly index: number }
  | { readonly kind: 'parameter'; readonly name: string }
  | { readonly kind: 'member'; readonly of: Term; readonly name: Term | string }
  | { readonly kind: 'method'; readonly of: Term; readonly name: string; readonly args: Term[] }
  | { readonly kind: 'math' | 'operator'; readonly name: string; readonly args: Term[] }
  | { readonly kind: 'object'; readonly members: readonly (readonly [string, Term])[] }
  | FunctionTerm

export interface FunctionTerm {
  readonly kind: 'function'
  readonly parameters: readonly string[]
  readonly body: Term
}

export interface Lambda {
  readonly term: FunctionTerm
  /** The source of each captured expression. */
  readonly captured: readonly string[]
}

const MOST_TERMS = 200
const OPERATORS = '=== !== == != < <= > >= && || ?? ! + - * / %'.split(' ')
const MATH = 'round floor ceil trunc truncate abs sign sqrt pow'.split(' ')
const METHODS = [
  ...'startsWith endsWith includes trim toLowerCase toUpperCase'.split(' '),
  ...'count sum average min max take toList'.split(' '),
]

/** Throws a `Flaw` if it cannot become SQL. */
export function readLambda(node: FunctionNode, source: string): Lambda {
  const reader = new LambdaReader(source)
  return { term: reader.function(node, []), captured: reader.captured }
}

class LambdaReader {
  readonly captured: string[] = []
  #terms = 0

  constructor(private readonly source: string) {}

  function(node: FunctionNode, outer: readonly string[]): FunctionTerm {
    const parameters = parametersOf(node)
    const [only, other] = node.body.type === 'BlockStatement' ? node.body.body : []
    const body = only?.type === 'ReturnStatement' && !other ? only.argument : node.body
    if (node.async || node.generator || parameters.length < node.params.length)
      throw new Flaw("A query's lambda takes plain parameters, and is not async.", node.start)
    if (!body || body.type === 'BlockStatement')
      throw new Flaw("A query's lambda has to be one expression.", node.body.start)
    return { kind: 'function', parameters, body: this.#term(body, [...outer, ...parameters]) }
  }

  #term(node: AnyNode, names: readonly string[]): Term {
    if (++this.#terms > MOST_TERMS)
      throw new Flaw(`A query's lambda may have at most ${MOST_TERMS} parts.`, node.start)
    if (isFunction(node)) return this.function(node, names)
    if (node.type === 'ObjectExpression') return this.#object(node, names)
    if (!mentions(node, names)) return this.#capture(this.#textOf(node))
    const operator = (name: string, ...operands: AnyNode[]): Term => {
      if (name !== '?:' && !OPERATORS.includes(name)) this.#refuse(node)
      return { kind: 'operator', name, args: operands.map((it) => this.#term(it, names)) }
    }

    switch (node.type) {
      case 'Identifier':
        return { kind: 'parameter', name: node.name }
      case 'ChainExpression':
        return this.#term(node.expression, names)
      case 'MemberExpression':
        return { kind: 'member', of: this.#term(node.object, names), name: this.#name(node, names) }
      case 'CallExpression':
        return this.#call(node, names)
      case 'UnaryExpression':
        return operator(node.operator, node.argument)
      case 'BinaryExpression':
      case 'LogicalExpression':
        return operator(node.operator, node.left, node.right)
      case 'ConditionalExpression':
        return operator('?:', node.test, node.consequent, node.alternate)
      case 'TemplateLiteral':
        return node.quasis
          .flatMap(({ value }, index) => [
            this.#capture(JSON.stringify(value.cooked)),
            ...node.expressions.slice(index, index + 1).map((it) => this.#term(it, names)),
          ])
          .reduce((left, right) => ({ kind: 'operator', name: '+', args: [left, right] }))
      default:
        return this.#refuse(node)
    }
  }

  #name({ computed, property }: MemberExpression, names: readonly string[]): Term | string {
    if (!computed) return this.#textOf(property)
    return mentions(property, names) ? this.#refuse(property) : this.#term(property, names)
  }

  #call(node: CallExpression, names: readonly string[]): Term {
    const { callee } = node
    if (callee.type !== 'MemberExpression' || callee.computed) return this.#refuse(node)
    const name = this.#textOf(callee.property)
    const isMath = this.#textOf(callee.object) === 'Math'
    if (!(isMath ? MATH : METHODS).includes(name)) this.#refuse(node)
    const args = node.arguments.map((it) =>
      it.type === 'SpreadElement' ? this.#refuse(it) : this.#term(it, names),
    )
    if (isMath) return { kind: 'math', name, args }
    return { kind: 'method', of: this.#term(callee.object, names), name, args }
  }

  #object({ properties }: ObjectExpression, names: readonly string[]): Term {
    const members = properties.map((property) => {
      if (property.type === 'SpreadElement' || property.computed) return this.#refuse(property)
      const { key, value } = property
      const name = key.type === 'Literal' ? String(key.value) : this.#textOf(key)
      return [name, this.#term(value, names)] as const
    })
    return { kind: 'object', members }
  }

  #capture(code: string): Term {
    return { kind: 'captured', index: this.captured.push(code) - 1 }
  }

  #textOf({ start, end }: AnyNode): string {
    return this.source.slice(start, end)
  }

  #refuse(node: AnyNode): never {
    throw new Flaw(`\`${this.#textOf(node)}\` cannot become SQL.`, node.start)
  }
}
