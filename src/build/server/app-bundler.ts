import { isDeepStrictEqual } from 'node:util'
import { build } from 'esbuild'
import { READ_BY_BUILD_ONLY } from '../../common/build-options.js'
import type { EmittedView } from '../../compiler/4-emit/emit.js'
import type { App } from '../../compiler/app/app.js'
import { planInjection } from '../../compiler/app/injection.js'
import { appEntry } from './app-entry.js'
import type { ExtensionEntry } from '../entities/model-entry.js'
import { configWith } from './config-text.js'
import { inputsOf, serverBundling } from './bundling.js'

export interface AppBundle {
  readonly code: string
  /** The files that went into it. */
  readonly inputs: readonly string[]
}

type References = EmittedView['references']

/** Makes the server's module, for one version of an app's code. */
export class AppBundler {
  #last?: { references: References; bundle: AppBundle }

  constructor(
    private readonly app: App,
    private readonly outputFolder: string,
    private readonly extension?: ExtensionEntry,
  ) {}

  async bundle(views: readonly EmittedView[]): Promise<AppBundle> {
    const references = new Map(views.flatMap((view) => [...view.references]))
    if (!this.#last || !isDeepStrictEqual(references, this.#last.references))
      this.#last = {
        references,
        bundle: await bundleApp(this.app, references, this.outputFolder, this.extension),
      }
    return this.#last.bundle
  }
}

/**
 * Bundles the app's own code: its config, what its views name, and how to construct its classes.
 * A constructor may name a service through `import type`, which brings in a module that was not
 * bundled yet. So this repeats until every bundled class has its plan.
 */
async function bundleApp(
  app: App,
  references: References,
  outputFolder: string,
  extension?: ExtensionEntry,
): Promise<AppBundle> {
  const texts = configWith(app, (option) => !READ_BY_BUILD_ONLY.includes(option))
  const supplied = app.supplement?.modules ?? []
  const unplanned = new Set([...app.files, ...supplied])
  const plan = (modules: readonly string[]) =>
    modules
      .filter((module) => unplanned.delete(module))
      .sort()
      .flatMap((module) => app.program.classesIn(module))
      .flatMap((info) => planInjection(info, app.symbols) ?? [])
  // These are imported, and so are never among the bundle's inputs.
  const plans = plan(supplied)

  for (;;) {
    const entry = appEntry(app, references, plans, extension)
    const changes = { texts, references: entry.references }
    const { outputFiles, metafile } = await build(
      serverBundling(app, entry.text, outputFolder, changes),
    )

    const inputs = inputsOf(metafile, app)
    const found = plan(inputs)
    if (found.length === 0) return { code: outputFiles[0]!.text, inputs }
    plans.push(...found)
  }
}
