import type { AnyNode } from 'acorn'
import { STEPS } from '../guest/methods.js'
import { lambdaOrFlaw, parseScript } from './compile.js'
import { Flaw, isFunction, walk } from './nodes.js'

/** The flaws of the lambdas that are plainly given to queries. Throws the `Flaw` of a syntax error. */
export function lambdaFlawsIn(source: string): Flaw[] {
  const flaws: Flaw[] = []
  const queries = new Set<string>()

  function isQuery(node: AnyNode | null | undefined): boolean {
    if (node?.type === 'AwaitExpression') return isQuery(node.argument)
    if (node?.type === 'Identifier') return queries.has(node.name)
    if (node?.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false
    const { start, end, object, property } = node.callee
    if (/^(context\.)?db\s*\.query$/.test(source.slice(start, end))) return true
    return STEPS.some((it) => it === source.slice(property.start, property.end)) && isQuery(object)
  }

  walk(parseScript(source), (node) => {
    if (node.type === 'VariableDeclarator' && node.id.type === 'Identifier')
      queries[isQuery(node.init) ? 'add' : 'delete'](node.id.name)
    if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return
    if (!isQuery(node.callee.object)) return
    const lambdas = node.arguments.filter(isFunction).map((it) => lambdaOrFlaw(it, source))
    flaws.push(...lambdas.filter((it) => it instanceof Flaw))
  })
  return flaws
}
