import { realpathSync } from 'node:fs'
import { posix } from 'node:path'
import { remembered } from '../common/remembered.js'
import { BROWSER_FOLDER, BUILD_FOLDER, MANIFEST_FILE, type Manifest } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import { shortHash } from '../compiler/4-emit/hash.js'
import type { App } from '../compiler/app/app.js'
import { Compiler, type Change } from '../compiler/compile.js'
import { hasErrors, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { formatDiagnostic } from '../compiler/diagnostics/format.js'
import { forwardSlashes } from '../compiler/package-paths.js'
import { isSupplied } from '../compiler/supplement.js'
import { TypeScriptSession } from '../compiler/typescript/session.js'
import { library } from '../controls/library.js'
import type { Model } from '../entities/model/model.js'
import { VERSION } from '../server/own-package.js'
import type { AdminNeed } from './admin/supplement.js'
import { checkAppFolder } from './app-folder.js'
import { AppBundler } from './server/app-bundler.js'
import {
  BrowserBundler,
  mapsBrowserCode,
  together,
  type Purpose,
} from './browser/browser-bundler.js'
import { EntityReader } from './entities/entity-reader.js'
import { diagnosticsOf } from './esbuild-errors.js'
import { loadOptions } from './load-options.js'
import { mapOrigins, withInlineMap } from './source-maps.js'

export interface BuildResult {
  readonly diagnostics: readonly Diagnostic[]
  /** By path within the build's folder. Absent if there are errors. */
  readonly files?: ReadonlyMap<string, string | Uint8Array>
  readonly viewCount: number
  /** Absent if the app has no entities, or if they have errors. */
  readonly model?: Model
  /** The app's modules and what they import, as far as the build got. */
  readonly inputs: readonly string[]
}

export const report = ({ diagnostics }: BuildResult): string =>
  diagnostics.map(formatDiagnostic).join('\n')

/** Throws the diagnostics if the build has failed. */
export function filesOf(result: BuildResult): NonNullable<BuildResult['files']> {
  if (result.files) return result.files
  throw new Error(`The app does not compile.\n\n${report(result)}`)
}

/** Several test files may build one app at once. */
const subfolderFor = (purpose: Purpose): string =>
  ({ production: '', development: '/dev', test: `/test-${crypto.randomUUID()}` })[purpose]

/** Compiles and bundles an app, in memory. A later build redoes only what has changed. */
export class Builder {
  readonly root: string
  /** Where the build is to be written. Its paths to the sources start from here. */
  readonly outputFolder: string
  readonly #session: TypeScriptSession
  readonly compiler: Compiler
  readonly #entities: EntityReader
  readonly #purpose: Purpose
  readonly #bundlers = new WeakMap<
    App,
    { server: AppBundler; browser: BrowserBundler; admin: BrowserBundler }
  >()
  readonly #modules = new WeakMap<object, { path: string; text: string }>()

  constructor(folder: string, purpose: Purpose, adminNeed: AdminNeed = 'always') {
    checkAppFolder(folder)
    this.root = forwardSlashes(realpathSync(folder))
    this.outputFolder = `${this.root}/${BUILD_FOLDER}${subfolderFor(purpose)}`
    this.#session = new TypeScriptSession(this.root)
    this.#purpose = purpose
    this.#entities = new EntityReader(this.root, this.outputFolder, adminNeed)
    this.compiler = new Compiler({
      root: this.root,
      session: this.#session,
      builtIn: library,
      open: (openApp) => this.#entities.open(openApp),
      loadOptions: (app) => loadOptions(app, this.outputFolder),
      isDev: purpose === 'development',
      mapsBrowserCode: mapsBrowserCode(purpose),
    })
  }

  async build(change: Change = 'anything'): Promise<BuildResult> {
    const { app, views, diagnostics } = await this.compiler.compile(change)
    const { model, entry, inputs } = this.#entities.of(app)
    const isAdmin = ({ path }: EmittedView) => isSupplied(app.supplement, path)
    const own = views.filter((view) => !isAdmin(view))
    const result = {
      diagnostics,
      model,
      viewCount: own.length,
      inputs: [...app.files, ...inputs],
    }
    if (hasErrors(diagnostics)) return result

    const bundlers = remembered(this.#bundlers, app, () => ({
      server: new AppBundler(app, `${this.outputFolder}/server`, entry),
      browser: new BrowserBundler(app, this.#purpose),
      // Apart, or the app's pages would share chunks with all that the admin uses.
      admin: new BrowserBundler(app, this.#purpose),
    }))
    try {
      const server = await bundlers.server.bundle(views)
      const browser = together(
        await Promise.all([
          bundlers.browser.bundle(own),
          ...(app.supplement ? [bundlers.admin.bundle(views.filter(isAdmin))] : []),
        ]),
      )

      const files = new Map(
        [...browser.files].map(([name, text]) => [`${BROWSER_FOLDER}/${name}`, text]),
      )
      const addModule = (name: string, owner: object, write: () => string) => {
        const { path, text } = remembered(this.#modules, owner, () => serverModule(name, write()))
        files.set(path, text)
        return path
      }
      const manifest: Manifest = {
        version: VERSION,
        app: addModule('app', server, () => server.code),
        pages: views.map((view) => ({
          module: addModule('page', view, () => this.#mapped(view)),
          scripts: browser.scripts.get(view)!,
        })),
        assets: [...browser.files.keys()],
      }
      files.set(MANIFEST_FILE, JSON.stringify(manifest, null, 2))
      return { ...result, files, inputs: [...result.inputs, ...server.inputs, ...browser.inputs] }
    } catch (error) {
      return { ...result, diagnostics: [...diagnostics, ...diagnosticsOf(error, app)] }
    }
  }

  close(): void {
    this.#session.close()
  }

  /** The paths are relative, so that the build can move. */
  #mapped({ server, file }: EmittedView): string {
    const root = posix.relative(`${this.outputFolder}/server`, this.root)
    return withInlineMap(mapOrigins(server, file, { root, hasSources: false }))
  }
}

/** Node never loads one address twice, so new code needs a new name. */
const serverModule = (name: string, text: string) => ({
  path: `server/${name}-${shortHash(text)}.mjs`,
  text,
})

export async function buildOnce(folder: string, adminNeed?: AdminNeed): Promise<BuildResult> {
  const builder = new Builder(folder, 'production', adminNeed)
  try {
    return await builder.build()
  } finally {
    builder.close()
  }
}
