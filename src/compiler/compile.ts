import { isDeepStrictEqual } from 'node:util'
import { checkViews } from './3-check/check.js'
import { emit, type EmittedView } from './4-emit/emit.js'
import type { App } from './app/app.js'
import { CodeVersion } from './app/code-version.js'
import { checkCode, readCode, type AppCode, type Config, type Setup } from './app/read-code.js'
import type { AppFacts } from './authoring/define-control.js'
import { checkRoutes, pagesOf } from './check-routes.js'
import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.js'
import { inReadingOrder } from './diagnostics/format.js'
import { KeptViews, type Compiled } from './kept-views.js'
import { projectsOf } from './projects.js'
import { isMarkup, readMarkup, viewPaths, type ParsedFile } from './read-markup.js'
import { resolveViews, type ResolvedView } from './resolve-views.js'
import { pagesIn, withResources } from './supplement.js'
import type { Unsaved } from './unsaved.js'

/** The most that has happened since the last compilation: edits of markup, other edits, or anything. */
export type Change = 'markup' | 'code' | 'anything'

export interface Compilation extends Pick<AppCode, 'viewPaths' | 'config'> {
  /** The same object for as long as only markup changes. */
  readonly app: App
  readonly pages: AppFacts['pages']
  /** One that was not compiled again is the same object too. */
  readonly views: readonly EmittedView[]
  readonly diagnostics: readonly Diagnostic[]
}

/** Compiles an app, and later only the views that a change can have reached. */
export class Compiler {
  readonly #kept = new KeptViews()
  #code?: AppCode
  /** Its fix may be in a file that nobody watches, such as a package that was missing. */
  #isCodeFaulty = false
  #markup: ReadonlyMap<string, ParsedFile> = new Map()

  constructor(readonly setup: Setup) {}

  async compile(change: Change, unsaved: Unsaved = new Map()): Promise<Compilation> {
    const code = await this.#codeAfter(change, unsaved)
    const { app, config, viewPaths } = code
    // Without the config, every use of what it registers would be an error of its own.
    this.#isCodeFaulty = !config
    if (!config)
      return { app, viewPaths, pages: [], views: [], diagnostics: inReadingOrder(code.diagnostics) }

    this.#markup = readMarkup(
      app.root,
      [...viewPaths, ...config.files.values()],
      this.#markup,
      app.supplement?.markup,
      unsaved,
    )
    this.#kept.followMarkup(this.#markup)
    const { pages, views, diagnostics } = this.#compileViews(code, config)
    this.setup.session.release()
    this.#isCodeFaulty = hasErrors(diagnostics.filter(({ file }) => !isMarkup(file.path)))
    return { app, viewPaths, config, pages, views, diagnostics: inReadingOrder(diagnostics) }
  }

  async #codeAfter(change: Change, unsaved: Unsaved): Promise<AppCode> {
    const paths = viewPaths(this.setup.root, unsaved)
    // Views come and go before the watcher tells.
    if (change === 'anything' || !isDeepStrictEqual(paths, this.#code?.viewPaths))
      this.#kept.clear()
    else if (change === 'markup' && !this.#isCodeFaulty) return this.#code!

    // Its program ends here, even if the reading fails.
    this.#code = undefined
    const code = await readCode(this.setup, paths, unsaved)
    if (code.config && this.setup.isDev)
      this.#kept.followCode(new CodeVersion(code.app, code.config.options))
    return (this.#code = code)
  }

  /** Resolve, check, emit. Every phase goes on after an error, so one run reports them all. */
  #compileViews(
    code: AppCode,
    config: Config,
  ): Pick<Compilation, 'pages' | 'views' | 'diagnostics'> {
    const { app } = code
    const viewPaths = [...code.viewPaths, ...pagesIn(app.supplement)]
    const options = withResources(config.options, app.supplement)
    const { session, isDev, mapsBrowserCode = false } = this.setup
    const { library } = config

    const projectOf = projectsOf(app, { ...config, options }, this.#markup)
    const stale = viewPaths.flatMap((path) => (this.#kept.get(path) ? [] : this.#markup.get(path)!))
    const resolved = resolveViews(stale, projectOf, { app, session })
    const fresh = new Map(resolved.map((it) => [it.view.file.path, outlineOf(it)]))
    const all = () => viewPaths.flatMap((path) => fresh.get(path) ?? this.#kept.get(path) ?? [])
    const pages = pagesOf(all())
    if (this.#kept.followRoutes(pages)) return this.#compileViews(code, config)

    const needed = all().flatMap((view) => view.needed)
    const diagnostics = [code, ...this.#markup.values(), ...resolved].flatMap(
      (it) => it.diagnostics,
    )
    diagnostics.push(...checkCode(code, needed))
    checkRoutes(all(), options, app, diagnostics)
    const faulty = new Set(diagnostics.filter((it) => hasErrors([it])).map(({ file }) => file))

    const views = resolved.map(({ view }) => view)
    for (const checked of checkViews(views, app, session)) {
      const { path, parts } = checked.view.file
      const isSound = !parts.some((file) => faulty.has(file))
      const facts = { options, isDev, pages, permissions: app.permissions, view: path }
      const emitted = emit(checked, library, facts, { isSound, mapsBrowserCode })
      const outline = fresh.get(path)!
      const found = [...outline.diagnostics, ...checked.diagnostics]
      fresh.set(path, { ...outline, emitted, diagnostics: found })
      if (isDev && isSound) this.#kept.offer(fresh.get(path)!)
    }
    return {
      pages,
      views: all().flatMap(({ emitted }) => emitted ?? []),
      diagnostics: [...diagnostics, ...all().flatMap((view) => view.diagnostics)],
    }
  }
}

function outlineOf({ view, diagnostics }: ResolvedView): Compiled {
  const { file, route, modules, viewModel, declarations } = view
  const needed = [viewModel, ...declarations].flatMap(({ token }) => token?.fileName ?? [])
  return { file, route, modules, needed, diagnostics }
}
