import { relative, resolve } from 'node:path'
import type { BuildOptions } from '../../common/build-options.js'
import { decodeSource } from '../1-parse/decode.js'
import { checkFileOf } from '../3-check/check-file.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import { invalidConfig, invalidTsConfig, typeError } from '../diagnostics/app.js'
import type { Diagnostic } from '../diagnostics/diagnostic.js'
import { forwardSlashes } from '../package-paths.js'
import { registeredControls } from '../registered-controls.js'
import { checkScriptOptions } from '../scripts/check-options.js'
import { pagesIn, type Supplement } from '../supplement.js'
import { checkTexts } from '../texts/check-texts.js'
import { ResourceFiles } from '../texts/resource-files.js'
import type { TypeScriptSession } from '../typescript/session.js'
import { readSource, type Unsaved } from '../unsaved.js'
import { App } from './app.js'
import { findConstructorCycles } from './injection.js'
import { permissionDeclarations } from './permission-names.js'
import { thrownAt } from './thrown-at.js'

/** Reads the app afresh, with the text of its row classes. An earlier one is no longer usable. */
export type OpenApp = (
  rows: string,
  permissions?: readonly string[],
  supplement?: Supplement,
) => App

export interface Opened {
  readonly app: App
  readonly diagnostics: readonly Diagnostic[]
  /** False if its entities could not be read. */
  readonly isSound: boolean
}

/** What a compiler is handed by the build. */
export interface Setup {
  readonly root: string
  readonly session: TypeScriptSession
  readonly builtIn: ControlLibrary
  /** Opens the app, and reads its entities. */
  readonly open: (openApp: OpenApp) => Promise<Opened>
  /** Gives the same object for as long as the options' code is the same. */
  readonly loadOptions: (app: App) => Promise<BuildOptions>
  readonly isDev: boolean
  /** Keeps the origins in the browser's modules, as they always are in the server's. */
  readonly mapsBrowserCode?: boolean
}

/** All of an app but the text of its markup. */
export interface AppCode {
  readonly app: App
  readonly viewPaths: readonly string[]
  /** What the app's own `tsc` would check. */
  readonly included: ReadonlySet<string>
  /** Absent if it or the entities cannot be loaded, which has been reported. */
  readonly config?: Config
  readonly diagnostics: readonly Diagnostic[]
}

export interface Config extends ReturnType<typeof registeredControls> {
  readonly options: BuildOptions
}

export async function readCode(
  setup: Setup,
  viewPaths: readonly string[],
  unsaved: Unsaved,
): Promise<AppCode> {
  const { root, session } = setup
  const diagnostics: Diagnostic[] = []
  const readModule = (fileName: string) => {
    const path = forwardSlashes(relative(root, fileName))
    return decodeSource(path, readSource(root, path, unsaved), diagnostics).text
  }
  const edited = [...unsaved.keys()].map((path) => forwardSlashes(resolve(root, path)))

  const texts = new ResourceFiles(root, diagnostics)
  let included: ReadonlySet<string> = new Set()
  const opened = await setup.open((rows, permissions, supplement) => {
    const paths = [...viewPaths, ...pagesIn(supplement)]
    const generated = new Map(paths.map((path) => [checkFileOf(root, path), '']))
    generated.set(checkFileOf(root, 'texts'), texts.declarations)
    generated.set(checkFileOf(root, 'permissions'), permissionDeclarations(permissions))
    const found = session.open(generated, readModule, rows, supplement?.modules, edited)
    const app = new App(
      root,
      found.program,
      found.appFiles,
      found.aliases,
      texts,
      permissions ?? [],
      supplement,
    )
    included = found.included
    diagnostics.push(
      ...found.errors.map(({ place, text }) => app.diagnosticAt(place, invalidTsConfig(text))),
    )
    return app
  })
  const { app } = opened
  diagnostics.push(...opened.diagnostics, ...(app.supplement?.diagnostics ?? []))
  const code = { app, viewPaths, included, diagnostics }
  if (!opened.isSound) {
    // A type error may be the cause. But without a model, each use of a row class would be one.
    if (!app.usesRows) diagnostics.push(...checkCode(code, []))
    return code
  }

  let config: Config
  try {
    const options = await setup.loadOptions(app)
    config = { options, ...registeredControls(root, setup.builtIn, options) }
  } catch (error) {
    const inCode = checkCode(code, [])
    const problem = invalidConfig((error as Error).message)
    const place = thrownAt(error, app)
    const cause = place
      ? app.diagnosticAt(place, problem)
      : app.diagnosticInConfig('controls', problem)
    diagnostics.push(...(inCode.length > 0 ? inCode : [cause]))
    return code
  }

  app.describer.providers = config.options.autoUI?.metadata ?? []
  diagnostics.push(...checkScriptOptions(app, config.options))
  checkTexts(app, config.options, diagnostics)
  return { ...code, config }
}

/** Type errors count only where the app asks for them or views need them, so that a stray script cannot fail a build. */
export function checkCode({ app, included }: AppCode, needed: readonly string[]): Diagnostic[] {
  const { program, files } = app
  const checked = new Set([...included, app.configFile, app.rowsFile, ...needed])
  return [
    ...program
      .errorsIn(files.filter((file) => checked.has(file)))
      .map(({ fileName, span, text, code }) =>
        app.diagnosticAt({ fileName, span, text: program.textOf(fileName) }, typeError(text, code)),
      ),
    ...findConstructorCycles(
      files.flatMap((file) => program.classesIn(file)),
      app,
    ),
  ]
}
