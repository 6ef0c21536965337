import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import { build } from 'esbuild'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import type { App } from '../compiler/app/app.js'
import { planInjection, type InjectionPlan } from '../compiler/app/injection.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import { appEntry } from './app-entry.js'
import { appModules, BANNER, OWN_LOCATION } from './app-modules.js'
import { externalPackages } from './external-packages.js'

export interface AppBundle {
  readonly code: string
  /** The files that went into it. */
  readonly inputs: readonly string[]
}

/**
 * Bundles the app's own code: its config, what its views name, and how to construct its classes.
 * A constructor may name a service through `import type`, which brings in a module that was not
 * bundled yet. So this repeats until every bundled class has its plan.
 */
export async function bundleApp(
  app: App,
  views: readonly EmittedView[],
  outputFolder: string,
): Promise<AppBundle> {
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
      outfile: `${outputFolder}/app.mjs`,
      bundle: true,
      write: false,
      metafile: true,
      platform: 'node',
      format: 'esm',
      target: 'node20',
      keepNames: true,
      sourcemap: 'inline',
      sourcesContent: false,
      logLevel: 'silent',
      // Node knows nothing of the `module` condition, which esbuild would add.
      conditions: [],
      banner: { js: BANNER },
      define: OWN_LOCATION,
      tsconfigRaw: {
        compilerOptions: {
          experimentalDecorators: true,
          useDefineForClassFields: false,
          paths: app.paths,
          baseUrl: app.root,
        },
      },
      plugins: [externalPackages(app.root), appModules(entry.references, outputFolder)],
    })

    const inputs = Object.keys(metafile.inputs).map((path) =>
      forwardSlashes(resolve(app.root, path)),
    )
    const found = plan(inputs)
    if (found.length === 0) return { code: outputFiles[0]!.text, inputs: inputs.filter(existsSync) }
    plans.push(...found)
  }
}
