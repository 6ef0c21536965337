/**
 * Knockout is published as one function. Dotwire's own bindings need only its first part: the
 * observables, and the walk that applies bindings. The second, two fifths of it, has the components,
 * the stock bindings and the templates. Cut in two, that is loaded only by pages that can reach it.
 */
import { readFileSync } from 'node:fs'
import { parse, type AnyNode, type CallExpression, type ExpressionStatement } from 'acorn'
import type { Plugin } from 'esbuild'
import { DIST, findPackage, forwardSlashes, ownModule } from '../../compiler/package-paths.js'

type Part = 'core' | 'rest' | 'whole'

/** These use the core alone, and hand Knockout to nobody. Any other importer gets all of it. */
const USERS_OF_THE_CORE = ['state', 'view', 'validation', 'spa'].map((folder) =>
  ownModule(`client/${folder}/`),
)

let parts: Record<Part, string> | undefined

export const knockoutInParts: Plugin = {
  name: 'knockout in parts',
  setup(bundler) {
    const namespace = 'knockout'
    bundler.onResolve({ filter: /^knockout$/ }, ({ importer }) => {
      const isCore = USERS_OF_THE_CORE.some((folder) => forwardSlashes(importer).startsWith(folder))
      return { namespace, path: isCore ? 'core' : 'whole' }
    })
    bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ namespace, path }))
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: (parts ??= split(readKnockout()))[path as Part],
    }))
  },
}

/** Knockout finds the global object with `eval`, which the page's policy forbids. */
const readKnockout = (): string =>
  readFileSync(`${findPackage('knockout', DIST)}/build/output/knockout-latest.js`, 'utf8').replace(
    'this||(0,eval)("this")',
    'globalThis',
  )

/**
 * The version is pinned, and has this form:
 *
 *     (function () { (function (undefined) { globals; loader(function (exports, require) { ... }) })() })()
 */
function split(source: string): Record<Part, string> {
  const textOf = (nodes: readonly AnyNode[]) =>
    nodes.map(({ start, end }) => source.slice(start, end)).join(';\n')

  const [outermost] = parse(source, { ecmaVersion: 5 }).body
  const frame = partsOf(callIn(partsOf(callIn(outermost!).callee).body[0]!).callee)
  const factory = partsOf(callIn(frame.body.at(-1)!).arguments[0]!)
  const cut = factory.body.findIndex((statement) => textOf([statement]).includes('"components"'))

  const core = [...frame.body.slice(0, -1), ...factory.body.slice(0, cut)]
  const parameters = [...frame.parameters, ...factory.parameters]
  const shared = [...parameters, ...core.flatMap(declaredBy)].join()
  const [exports] = factory.parameters
  const licence = source.slice(0, outermost!.start)
  return {
    core: `${licence} var ${parameters.join()}; ${exports} = {}; ${textOf(core)};
      export { ${exports} as default, ${shared} }`,
    rest: `import { ${shared} } from 'core'; ${textOf(factory.body.slice(cut))};
      export default ${exports}`,
    // Plugins for Knockout `require` it and add to it, so this has to be the object itself.
    whole: `module.exports = require('rest').default`,
  }
}

const callIn = (statement: AnyNode) =>
  (statement as ExpressionStatement).expression as CallExpression

function partsOf(node: AnyNode) {
  if (node.type !== 'FunctionExpression') throw new Error('Knockout is not the pinned version.')
  return { parameters: node.params.flatMap(declaredBy), body: node.body.body }
}

function declaredBy(node: AnyNode): string[] {
  if (node.type === 'Identifier') return [node.name]
  if (node.type === 'FunctionDeclaration') return declaredBy(node.id!)
  if (node.type !== 'VariableDeclaration') return []
  return node.declarations.flatMap(({ id }) => declaredBy(id))
}
