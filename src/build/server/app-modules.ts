import { readFile } from 'node:fs/promises'
import { relative } from 'node:path'
import type { Plugin } from 'esbuild'
import { decodeSource } from '../../compiler/1-parse/decode.js'
import type { AppReference } from '../../compiler/app/app-symbols.js'
import { forwardSlashes } from '../../compiler/package-paths.js'
import { asUrl } from '../source-maps.js'

const META = '__dotwireMeta'

/**
 * Code finds files beside its source, and bundling must not move that. So each of the app's
 * modules imports an `import.meta` of its own, which these names stand for.
 */
export const OWN_LOCATION = {
  'import.meta': META,
  __dirname: `${META}.dirname`,
  __filename: `${META}.filename`,
}

/** What any other module gets: the bundle's location, and `require` for CommonJS. */
export const BANNER = `import { createRequire as __createRequire } from 'node:module'
const require = __createRequire(import.meta.url), ${META} = import.meta`

/** The path is relative, so that the build can move with its app. */
const metaModule = (path: string) => `import { dirname } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
const url = new URL(${JSON.stringify(asUrl(path))}, ${META}.url)
const filename = fileURLToPath(url)
export default {
  url: pathToFileURL(filename).href,
  filename,
  dirname: dirname(filename),
  resolve: (name) => (name.startsWith('.') ? new URL(name, url).href : ${META}.resolve(name)),
}`

export interface ModuleChanges {
  /** To use instead of what is on disk, by module. */
  readonly texts: ReadonlyMap<string, string>
  readonly references: readonly AppReference[]
}

/** Reads the app's modules as the checker does, and appends what the bundle needs of each. */
export const appModules = ({ texts, references }: ModuleChanges, outputFolder: string): Plugin => ({
  name: 'app modules',
  setup(bundler) {
    bundler.onLoad({ filter: /\.(m?[jt]s|tsx)$/, namespace: 'file' }, async ({ path }) => {
      const module = forwardSlashes(path)
      if (module.includes('/node_modules/') && module.endsWith('js')) return undefined
      const text = texts.get(module) ?? decodeSource(module, await readFile(path), []).text
      // An import would turn a CommonJS script into a module.
      const isModule = !module.endsWith('.js') || /^(import|export)\b/m.test(text)
      const needsMeta = isModule && /import\.meta|__dirname|__filename/.test(text)
      const meta = needsMeta ? `\n;import ${META} from 'dotwire:meta'` : ''
      return { contents: text + hiddenClasses(module, references) + meta, loader: 'default' }
    })
    bundler.onResolve({ filter: /^dotwire:meta$/ }, ({ importer }) => ({
      namespace: 'meta',
      path: forwardSlashes(relative(outputFolder, importer)),
    }))
    bundler.onLoad({ filter: /./, namespace: 'meta' }, ({ path }) => ({
      contents: metaModule(path),
    }))
  },
})

/** Lets the entry import classes that their modules keep to themselves. */
function hiddenClasses(module: string, references: readonly AppReference[]): string {
  const aliases = references
    .filter((reference) => reference.module === module)
    .flatMap(({ exportName }) => /^dotwire\$(.+)/.exec(exportName)?.[1] ?? [])
    .map((name) => `${name} as dotwire$${name}`)
  return aliases.length > 0 ? `\n;export { ${[...new Set(aliases)].join(', ')} }` : ''
}
