import { existsSync, realpathSync, statSync } from 'node:fs'
import { BUILD_FOLDER, MANIFEST_FILE, type Manifest } from '../common/manifest.js'
import { shortHash } from '../compiler/4-emit/hash.js'
import { compile } from '../compiler/compile.js'
import { hasErrors, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { formatDiagnostic } from '../compiler/diagnostics/format.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import { checkScriptOptions } from '../compiler/scripts/check-options.js'
import { TypeScriptSession } from '../compiler/typescript/session.js'
import { library } from '../controls/library.js'
import { VERSION } from '../server/load-build.js'
import { bundleApp } from './bundle-app.js'
import { bundleBrowser } from './bundle-browser.js'
import { diagnosticsOf } from './esbuild-errors.js'
import { loadOptions } from './load-options.js'

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[]
  /** By path within the build's folder. Absent if there are errors. */
  readonly files?: ReadonlyMap<string, string | Uint8Array>
  readonly viewCount: number
  /** The app's modules and what they import, as far as the build got. */
  readonly inputs: readonly string[]
}

export const report = ({ diagnostics }: BuildResult): string =>
  diagnostics.map(formatDiagnostic).join('\n')

/** Compiles and bundles an app, in memory. The checker stays running between builds. */
export class Builder {
  readonly root: string
  /** Where the build is to be written. Its paths to the sources start from here. */
  readonly outputFolder: string
  readonly #session: TypeScriptSession

  constructor(
    folder: string,
    private readonly isDev = false,
    /** Makes it a build for `dotwire/testing`, in this subfolder. */
    private readonly testFolder?: string,
  ) {
    if (!existsSync(`${folder}/views`) || !statSync(`${folder}/views`).isDirectory()) {
      throw new Error(
        `${folder} is not a Dotwire app: it has no views folder${existsSync(`${folder}/Views`) ? '. Rename Views to views' : ''}.`,
      )
    }
    this.root = forwardSlashes(realpathSync(folder))
    this.outputFolder = `${this.root}/${BUILD_FOLDER}${isDev ? '/dev' : testFolder ? `/${testFolder}` : ''}`
    this.#session = new TypeScriptSession(this.root)
  }

  async build(): Promise<BuildResult> {
    const { app, options, views, ...compiled } = await compile(
      this.root,
      this.#session,
      library,
      (app) => loadOptions(app, this.outputFolder),
      this.isDev,
    )
    const diagnostics = [...checkScriptOptions(app, options), ...compiled.diagnostics]
    const result = { diagnostics, viewCount: views.length, inputs: app.files }
    if (hasErrors(diagnostics)) return result

    try {
      const { code, inputs } = await bundleApp(app, views, `${this.outputFolder}/server`)
      const browser = await bundleBrowser(views, app, this.isDev, Boolean(this.testFolder))

      const files = new Map([...browser.files].map(([name, text]) => [`browser/${name}`, text]))
      // Node never loads one address twice, so new code needs a new name.
      const addModule = (name: string, text: string) => {
        const path = `server/${name}-${shortHash(text)}.mjs`
        files.set(path, text)
        return path
      }
      const manifest: Manifest = {
        version: VERSION,
        app: addModule('app', code),
        pages: views.map((view) => ({
          module: addModule('page', view.server),
          scripts: browser.scripts.get(view)!,
        })),
        assets: [...browser.files.keys()],
      }
      files.set(MANIFEST_FILE, JSON.stringify(manifest, null, 2))
      return { ...result, files, inputs: [...app.files, ...inputs, ...browser.inputs] }
    } catch (error) {
      return { ...result, diagnostics: [...diagnostics, ...diagnosticsOf(error, app)] }
    }
  }

  close(): void {
    this.#session.close()
  }
}

export async function buildOnce(folder: string): Promise<BuildResult> {
  const builder = new Builder(folder)
  try {
    return await builder.build()
  } finally {
    builder.close()
  }
}
