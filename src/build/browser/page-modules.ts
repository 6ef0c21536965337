import type { BrowserModule } from '../../compiler/4-emit/emit.js'
import { shortHash } from '../../compiler/4-emit/hash.js'
import { printImports, type Import } from '../../compiler/code/imports.js'
import { ownModule } from '../../compiler/package-paths.js'
import { GENERATED } from './generated-modules.js'

/** How one of a page's generated modules gets to the browser. */
export interface Delivery {
  /** What has to be bundled for it: generated modules by their names, and files. */
  readonly sources: ReadonlyMap<string, string>
  readonly modules: readonly string[]
  /** Its text, if it stays out of the bundle. */
  readonly unbundled?: (nameOf: (entry: string) => string) => string
}

/** Every page loads this. If a hidden part reached only some of it, it would be cut into more chunks. */
const CORE = `import ${JSON.stringify(ownModule('client/start.js'))}\n`

/** As an entry of its own, which brings along only what it uses. */
export const bundled = (
  { imports, body }: BrowserModule,
  name: string,
  finish: (text: string) => string,
): Delivery => ({
  sources: new Map([[`${GENERATED}:${name}`, finish(printImports(imports) + CORE + body)]]),
  modules: [],
})

/**
 * For development: only what it imports is bundled, so that an edit of a view seldom changes the
 * bundle. Each of Dotwire's modules is an entry. The others are reached through one entry together,
 * which keeps their stylesheets in order and lets them be CommonJS.
 */
export function besideBundle({ imports, body }: BrowserModule): Delivery {
  const isOwn = ({ module }: Import) => module.startsWith(ownModule(''))
  const own = imports.filter(isOwn)
  const others = imports.filter((it) => !isOwn(it))
  const gateway = `${printImports(others)}export { ${others.map(({ local }) => local).join()} }`
  const module = `${GENERATED}:${shortHash(gateway)}`
  const fromEntries = [...own, ...others.map(({ local }) => ({ local, name: local, module }))]
  return {
    sources: new Map(others.length > 0 ? [[module, gateway]] : []),
    modules: [...new Set(own.map(({ module }) => module))],
    unbundled: (nameOf) =>
      printImports(fromEntries.map((it) => ({ ...it, module: `./${nameOf(it.module)}` }))) + body,
  }
}
