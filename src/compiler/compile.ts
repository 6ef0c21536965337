import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { relative } from 'node:path'
import type { BuildOptions } from '../common/build-options.js'
import { RouteList } from '../common/routing/route-list.js'
import { decodeSource } from './1-parse/decode.js'
import { parse } from './1-parse/parse.js'
import { MarkupFiles } from './2-resolve/markup-files.js'
import type { View } from './2-resolve/view-tree.js'
import { checkViews } from './3-check/check.js'
import { emit, type EmittedView } from './4-emit/emit.js'
import { App } from './app/app.js'
import { findConstructorCycles } from './app/injection.js'
import type { AppFacts, ControlLibrary } from './authoring/define-control.js'
import { invalidConfig, invalidTsConfig, typeError } from './diagnostics/app.js'
import { hasErrors, reporter, type Diagnostic } from './diagnostics/diagnostic.js'
import { inReadingOrder } from './diagnostics/format.js'
import { duplicateRoute } from './diagnostics/view.js'
import { forwardSlashes } from './package-paths.js'
import { registeredControls } from './registered-controls.js'
import { resolveViews } from './resolve-views.js'
import { checkTexts } from './texts/check-texts.js'
import { ResourceFiles } from './texts/resource-files.js'
import type { TypeScriptSession } from './typescript/session.js'

export interface Compilation {
  readonly app: App
  readonly options: BuildOptions
  readonly views: readonly EmittedView[]
  readonly diagnostics: readonly Diagnostic[]
}

/** Parse, resolve, check, emit. Every phase goes on after an error, so one run reports them all. */
export async function compile(
  root: string,
  session: TypeScriptSession,
  builtIn: ControlLibrary,
  loadOptions: (app: App) => Promise<BuildOptions>,
  isDev = false,
): Promise<Compilation> {
  const diagnostics: Diagnostic[] = []
  const paths = viewPaths(root)
  const checkFileOf = (path: string) => `${root}/.dotwire/${path}.ts`
  const readModule = (fileName: string) =>
    decodeSource(forwardSlashes(relative(root, fileName)), readFileSync(fileName), diagnostics).text

  const texts = new ResourceFiles(root, diagnostics)
  const { program, appFiles, aliases, included, errors } = session.open(
    new Map(paths.map((path) => [checkFileOf(path), ''])).set(
      checkFileOf('texts'),
      texts.declarations,
    ),
    readModule,
  )
  const app = new App(root, program, appFiles, aliases, texts)
  diagnostics.push(
    ...errors.map(({ place, text }) => app.diagnosticAt(place, invalidTsConfig(text))),
  )

  let options: BuildOptions
  let controls: ReturnType<typeof registeredControls>
  try {
    options = await loadOptions(app)
    controls = registeredControls(root, builtIn, options)
  } catch (error) {
    // Without the config, every use of what it registers would be an error of its own.
    const inCode = checkApp(app, new Set(included).add(app.configFile))
    const cause = app.diagnosticInConfig('controls', invalidConfig((error as Error).message))
    return {
      app,
      options: {},
      views: [],
      diagnostics: inReadingOrder([...diagnostics, ...(inCode.length > 0 ? inCode : [cause])]),
    }
  }

  app.describer.providers = options.autoUI?.metadata ?? []
  checkTexts(app, options, diagnostics)
  const { library } = controls
  const read = new Map(
    [...new Set([...paths, ...controls.files.values()])].map((path) => [
      path,
      readView(path, readFileSync(`${root}/${path}`), diagnostics),
    ]),
  )
  const files = new MarkupFiles(read, controls.files)
  const project = { root, options, symbols: app.symbols, describer: app.describer, library, files }
  const parsed = paths.flatMap((path) => {
    const { file, markup } = read.get(path)!
    return markup ? [[checkFileOf(path), { file, markup }] as const] : []
  })
  const resolved = resolveViews(new Map(parsed), project, { app, session }, diagnostics)
  reportSharedRoutes([...resolved.values()], diagnostics)
  const needed = [app.configFile, ...[...resolved.values()].flatMap(modulesNamedBy)]
  diagnostics.push(...checkApp(app, new Set([...included, ...needed])))

  const pages = [...resolved.values()].flatMap(({ file, route }) =>
    route ? { view: file.path, route: route.pattern } : [],
  )
  diagnostics.push(...checkRoutes(pages, options, app, diagnostics))
  const faulty = new Set(diagnostics.filter((found) => hasErrors([found])).map(({ file }) => file))
  const views = checkViews(resolved, app, session).flatMap((checked) => {
    const isSound = !checked.view.file.parts.some((file) => faulty.has(file))
    const emitted = emit(
      checked,
      library,
      { options, isDev, pages, view: checked.view.file.path },
      isSound,
    )
    diagnostics.push(...checked.diagnostics)
    return emitted ?? []
  })
  return { app, options, views, diagnostics: inReadingOrder(diagnostics) }
}

/** A file in the wrong encoding is not parsed: its syntax errors would hide the cause. */
export function readView(path: string, bytes: Uint8Array, diagnostics: Diagnostic[]) {
  const before = diagnostics.length
  const file = decodeSource(path, bytes, diagnostics)
  return {
    file,
    markup: diagnostics.length === before ? parse(file, reporter(file, diagnostics)) : undefined,
  }
}

function viewPaths(root: string): string[] {
  if (!existsSync(`${root}/views`)) return []
  return readdirSync(`${root}/views`, { recursive: true, encoding: 'utf8' })
    .map((path) => `views/${forwardSlashes(path)}`)
    .filter((path) => /\.dot(html|master|control)$/.test(path) && !path.includes('/.'))
    .filter((path) => statSync(`${root}/${path}`, { throwIfNoEntry: false })?.isFile())
    .sort()
}

const modulesNamedBy = ({ viewModel, declarations }: View): string[] =>
  [viewModel, ...declarations].flatMap(({ token }) => token?.fileName ?? [])

/** Type errors count only in the `checked` files, so that a stray script cannot fail a build. */
function checkApp(app: App, checked: ReadonlySet<string>): Diagnostic[] {
  const { program, files } = app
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

function checkRoutes(
  pages: AppFacts['pages'],
  options: BuildOptions,
  app: App,
  known: readonly Diagnostic[],
): Diagnostic[] {
  // A view's own pattern has been reported at its @route.
  if (known.some(({ code }) => code === 'route_invalid')) return []
  try {
    new RouteList(pages, options)
    return []
  } catch (error) {
    return [app.diagnosticInConfig('routes', invalidConfig((error as Error).message))]
  }
}

function reportSharedRoutes(views: readonly View[], diagnostics: Diagnostic[]): void {
  const owners = new Map<string, string>()
  for (const { route, file } of views) {
    if (!route) continue
    const shape = route.pattern.toLowerCase().replace(/\{\w+/g, '{')
    const owner = owners.get(shape)
    if (owner) reporter(file, diagnostics)(route.span, duplicateRoute(route.pattern, owner))
    else owners.set(shape, file.path)
  }
}
