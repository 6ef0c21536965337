import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import type { Plugin } from 'esbuild'
import {
  DIST,
  ENTRY_POINTS,
  findPackage,
  LENT_PACKAGES,
  serverSpecifier,
  SHARED_PACKAGES,
} from '../compiler/package-paths.js'

const ownCopyOf = (specifier: string): string =>
  pathToFileURL(createRequire(import.meta.url).resolve(specifier)).href

/** Leaves installed packages to Node, and points shared ones at the copy that Dotwire itself uses. */
export const externalPackages = (root: string): Plugin => ({
  name: 'external packages',
  setup(bundler) {
    bundler.onResolve({ filter: /^(@[\w.-]+\/)?\w[\w.-]*(\/|$)/ }, ({ path: specifier }) => {
      const external = (path: string) => ({ path, external: true })
      const entryPoint = Object.hasOwn(ENTRY_POINTS, specifier) && ENTRY_POINTS[specifier]
      if (entryPoint) return external(serverSpecifier(entryPoint, root))

      const [name = ''] = /^(@[^/]+\/)?[^/]+/.exec(specifier) ?? []
      const folder = findPackage(name, root)
      const isBorrowed = SHARED_PACKAGES.includes(name)
        ? folder !== findPackage(name, DIST)
        : LENT_PACKAGES.includes(name) && !folder
      if (isBorrowed) return external(ownCopyOf(specifier))
      return folder && canNodeLoad(specifier, name, folder) ? external(specifier) : undefined
    })
  },
})

/** A linked workspace may be TypeScript, and Node adds no extension to `lodash/get`. */
function canNodeLoad(specifier: string, name: string, folder: string): boolean {
  const manifest = readFileSync(`${folder}/package.json`, 'utf8')
  const { exports, main } = JSON.parse(manifest) as { exports?: unknown; main?: string }
  const isSource = /(?<!\.d)\.m?ts"/.test(JSON.stringify([exports, main]))
  if (isSource && !folder.includes('/node_modules/')) return false
  return specifier === name || exports !== undefined || /\.[cm]?js$/.test(specifier)
}
