import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { pathToFileURL } from 'node:url'
import type { OnResolveResult, Plugin } from 'esbuild'
import {
  compiledModule,
  DIST,
  ENTRY_POINTS,
  findPackage,
  forwardSlashes,
  LENT_PACKAGES,
  ownModule,
  serverSpecifier,
  SHARED_PACKAGES,
} from '../../compiler/package-paths.js'

/**
 * Node's `import` misses many names of a CommonJS package, such as all of lodash's, and gives
 * another default than the checker promised. So such a package is reached through two small
 * modules: one that requires it, and one that exports what it has.
 */
const REQUIRED = 'required'
const REEXPORTED = 'reexported'

const ownCopyOf = (specifier: string): string => createRequire(import.meta.url).resolve(specifier)

/** Leaves installed packages to Node, and points shared ones at the copy that Dotwire itself uses. */
export const externalPackages = (root: string): Plugin => ({
  name: 'external packages',
  setup(bundler) {
    bundler.onResolve({ filter: /./, namespace: REEXPORTED }, ({ path }) => ({
      path,
      namespace: REQUIRED,
    }))
    bundler.onLoad({ filter: /./, namespace: REEXPORTED }, ({ path }) => ({
      contents: `export * from ${JSON.stringify(path)}\nexport { default } from ${JSON.stringify(path)}`,
    }))
    bundler.onResolve({ filter: /./, namespace: REQUIRED }, ({ path }) => external(path))
    bundler.onLoad({ filter: /./, namespace: REQUIRED }, ({ path }) => ({
      contents: `module.exports = require(${JSON.stringify(path)})`,
    }))

    bundler.onResolve({ filter: /^dotwire:internal\// }, ({ path }) =>
      external(serverSpecifier(ownModule(path.slice(path.indexOf('/') + 1)), root)),
    )
    bundler.onResolve({ filter: /\.ts$/ }, ({ path }) =>
      path.startsWith(`${DIST}/`)
        ? external(serverSpecifier(compiledModule(path), root))
        : undefined,
    )
    bundler.onResolve({ filter: /^(@[\w.-]+\/)?\w[\w.-]*(\/|$)/ }, async (request) => {
      const { path: specifier, kind, resolveDir, importer, pluginData } = request
      if (pluginData === bundler) return undefined
      const entryPoint = Object.hasOwn(ENTRY_POINTS, specifier) && ENTRY_POINTS[specifier]
      if (entryPoint) return external(serverSpecifier(entryPoint, root))

      const commonJs = (path: string) =>
        kind === 'require-call' ? external(path) : { path, namespace: REEXPORTED }
      const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? []
      const folder = findPackage(name, root)
      if (SHARED_PACKAGES.includes(name)) {
        if (folder === findPackage(name, DIST)) return external(specifier)
        const copy = ownCopyOf(specifier)
        return external(kind === 'require-call' ? copy : pathToFileURL(copy).href)
      }
      if (!folder) return LENT_PACKAGES.includes(name) ? commonJs(ownCopyOf(specifier)) : undefined

      // The name may still mean an alias, or another copy. A linked workspace may be TypeScript.
      const options = { kind, resolveDir, importer, pluginData: bundler }
      const file = forwardSlashes((await bundler.resolve(specifier, options)).path)
      if (!file.startsWith(`${folder}/`) || /\.([cm]?ts|tsx|json)$/.test(file)) return undefined
      if (isCommonJs(file) && requiredFile(specifier, root) === file) return commonJs(specifier)
      // Node adds no extension to `package/part`.
      const isExact = specifier === name || file.endsWith(specifier) || manifestOf(folder).exports
      return isExact ? external(specifier) : undefined
    })
  },
})

const external = (path: string): OnResolveResult => ({ path, external: true })

const isCommonJs = (file: string): boolean =>
  file.endsWith('.js') ? manifestOf(dirname(file)).type !== 'module' : !file.endsWith('.mjs')

function requiredFile(specifier: string, root: string): string | undefined {
  try {
    return forwardSlashes(createRequire(`${root}/`).resolve(specifier))
  } catch {
    return undefined
  }
}

/** The nearest `package.json`. */
function manifestOf(folder: string): { type?: string; exports?: unknown } {
  const file = `${folder}/package.json`
  if (existsSync(file)) return JSON.parse(readFileSync(file, 'utf8')) as object
  return dirname(folder) === folder ? {} : manifestOf(dirname(folder))
}
