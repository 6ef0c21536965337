import { parse, type AnyNode, type Program } from 'acorn'
import { LAMBDA } from '../guest/protocol.js'
import { readLambda, type Lambda } from './lambda.js'
import { Flaw, isFunction, walk, type FunctionNode } from './nodes.js'

const MOST_CHARACTERS = 500_000

export interface Compiled {
  /** The body of an async function, with the lines of the source. */
  readonly code: string
  /** By where they start. A flaw matters only once its function is given to a query. */
  readonly lambdas: ReadonlyMap<number, Lambda | Flaw>
}

/** Throws a `Flaw` at a syntax error. */
export function parseScript(source: string): Program {
  if (source.length > MOST_CHARACTERS)
    throw new Flaw(`A script may have at most ${MOST_CHARACTERS} characters.`, 0)
  try {
    return parse(source, {
      ecmaVersion: 2023,
      allowReturnOutsideFunction: true,
      allowAwaitOutsideFunction: true,
      allowHashBang: false,
    })
  } catch (error) {
    const { message, pos = 0 } = error as Error & { pos?: number }
    throw new Flaw(`${message.replace(/ \(\d+:\d+\)$/, '')}.`, pos)
  }
}

export function lambdaOrFlaw(node: FunctionNode, source: string): Lambda | Flaw {
  try {
    return readLambda(node, source)
  } catch (error) {
    if (error instanceof Flaw) return error
    throw error
  }
}

/**
 * Nothing outside a function can read the variables that it sees, so each gets an `eval` beside it:
 * `x => x.Price > least` becomes `lambda(x => x.Price > least, 17, ["least"], code => eval(code))`.
 */
export function compile(source: string): Compiled {
  const lambdas = new Map<number, Lambda | Flaw>()
  const insertions: [offset: number, text: string][] = []
  walk(parseScript(source), (node, parent) => {
    if (!isFunction(node) || node.params.length === 0 || !isValue(node, parent)) return
    const lambda = lambdaOrFlaw(node, source)
    lambdas.set(node.start, lambda)
    const captured = JSON.stringify(lambda instanceof Flaw ? [] : lambda.captured)
    insertions.push([node.start, ` ${LAMBDA}(`])
    // Of two that end at one place, the inner one is closed first.
    insertions.unshift([node.end, `, ${node.start}, ${captured}, ${LAMBDA} => eval(${LAMBDA}))`])
  })

  insertions.sort(([a], [b]) => a - b)
  const pieces = insertions.map(
    ([offset, text], index) => text + source.slice(offset, insertions[index + 1]?.[0]),
  )
  return { code: source.slice(0, insertions[0]?.[0]) + pieces.join(''), lambdas }
}

/** Whether a call can stand in its place. */
function isValue(node: FunctionNode, parent: AnyNode): boolean {
  if (parent.type === 'Property') return !parent.method && parent.kind === 'init'
  if (parent.type === 'NewExpression') return parent.callee !== node
  return parent.type !== 'MethodDefinition' && parent.type !== 'MemberExpression'
}
