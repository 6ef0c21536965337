import { readFile } from 'node:fs/promises'
import { resolve } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { BUILD_FOLDER } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import type { AppReference } from '../compiler/app/app-symbols.js'
import type { App } from '../compiler/app/app.js'
import { planInjection, type InjectionPlan } from '../compiler/app/injection.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import { appEntry } from './app-entry.js'
import { externalPackages } from './external-packages.js'

/** For CommonJS that ends up in the bundle. */
const REQUIRE = `import { createRequire as __createRequire } from 'node:module'
const require = __createRequire(import.meta.url)`

/**
 * Bundles the app's own code: its config, what its views name, and how to construct its classes.
 * A constructor may name a service through `import type`, which brings in a module that was not
 * bundled yet. So this repeats until every bundled class has its plan.
 */
export async function bundleApp(app: App, views: readonly EmittedView[]): Promise<string> {
  const references = new Map(views.flatMap((view) => [...view.references]))
  const plans: InjectionPlan[] = []
  const unplanned = new Set(app.files)
  const plan = (modules: readonly string[]) =>
    modules
      .filter((module) => unplanned.delete(module))
      .sort()
      .flatMap((module) => app.program.classesIn(module))
      .flatMap((info) => planInjection(info, app.symbols) ?? [])

  for (;;) {
    const entry = appEntry(app, references, plans)
    const { outputFiles, metafile } = await build({
      stdin: { contents: entry.text, resolveDir: app.root, sourcefile: 'dotwire-app.js' },
      absWorkingDir: app.root,
      outfile: `${BUILD_FOLDER}/server/app.mjs`,
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      keepNames: true,
      sourcemap: 'inline',
      sourcesContent: false,
      sourceRoot: `${app.root}/${BUILD_FOLDER}/server/`,
      logLevel: 'silent',
      banner: { js: REQUIRE },
      tsconfigRaw: {
        compilerOptions: {
          experimentalDecorators: true,
          useDefineForClassFields: false,
          paths: app.paths,
          baseUrl: app.root,
        },
      },
      plugins: [externalPackages(app.root), exportingClasses(entry.references)],
    })

    const inputs = Object.keys(metafile.inputs).map((path) =>
      forwardSlashes(resolve(app.root, path)),
    )
    const found = plan(inputs)
    if (found.length === 0) return outputFiles[0]!.text
    plans.push(...found)
  }
}

/** Lets the entry import classes that their modules keep to themselves. */
function exportingClasses(references: readonly AppReference[]): Plugin {
  return {
    name: 'export classes',
    setup(bundler) {
      bundler.onLoad({ filter: /\.m?ts$/ }, async ({ path }) => {
        const aliases = references
          .filter(({ module }) => module === forwardSlashes(path))
          .flatMap(({ exportName }) => /^dotwire\$(.+)/.exec(exportName)?.[1] ?? [])
          .map((name) => `${name} as dotwire$${name}`)
        if (aliases.length === 0) return undefined
        const text = await readFile(path, 'utf8')
        return {
          contents: `${text}\n;export { ${[...new Set(aliases)].join(', ')} }`,
          loader: 'ts',
        }
      })
    },
  }
}
