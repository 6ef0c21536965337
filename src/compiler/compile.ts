import { isDeepStrictEqual } from 'node:util'
import { MarkupFiles } from './2-resolve/markup-files.js'
import type { View } from './2-resolve/view-tree.js'
import { checkViews } from './3-check/check.js'
import { emit, type EmittedView } from './4-emit/emit.js'
import type { App } from './app/app.js'
import { CodeVersion } from './app/code-version.js'
import { checkCode, readCode, type AppCode, type Config, type Setup } from './app/read-code.js'
import type { AppFacts } from './authoring/define-control.js'
import { checkRoutes, pagesOf } from './check-routes.js'
import { hasErrors, type Diagnostic } from './diagnostics/diagnostic.js'
import { inReadingOrder } from './diagnostics/format.js'
import { isMarkup, readMarkup, viewPaths, type ParsedFile } from './read-markup.js'
import { resolveViews, type ResolvedView } from './resolve-views.js'

/** The most that has happened since the last compilation: edits of markup, other edits, or anything. */
export type Change = 'markup' | 'code' | 'anything'

export interface Compilation {
  /** The same object for as long as only markup changes. */
  readonly app: App
  /** One that was not compiled again is the same object too. */
  readonly views: readonly EmittedView[]
  readonly diagnostics: readonly Diagnostic[]
}

/** What outlasts a compilation of a view. It holds no types, since those go with their program. */
interface Compiled extends Pick<View, 'file' | 'route' | 'modules'> {
  /** The files of its viewmodel and services. */
  readonly needed: readonly string[]
  readonly emitted?: EmittedView
  readonly diagnostics: readonly Diagnostic[]
}

/** Compiles an app, and later only the views that a change can have reached. */
export class Compiler {
  #code?: AppCode
  /** Its fix may be in a file that nobody watches, such as a package that was missing. */
  #isCodeFaulty = false
  #markup: ReadonlyMap<string, ParsedFile> = new Map()
  /** By path. A view with an error is never kept, since any change may be its fix. */
  readonly #kept = new Map<string, Compiled>()
  /** What the kept views were compiled against. */
  #version?: CodeVersion
  #pages: AppFacts['pages'] = []

  constructor(private readonly setup: Setup) {}

  async compile(change: Change): Promise<Compilation> {
    const code = await this.#codeAfter(change)
    const compilation = this.#compileMarkup(code)
    this.#isCodeFaulty = hasErrors(
      compilation.diagnostics.filter(({ file }) => !isMarkup(file.path)),
    )
    return compilation
  }

  #compileMarkup(code: AppCode): Compilation {
    const { app, config } = code
    // Without the config, every use of what it registers would be an error of its own.
    if (!config) return { app, views: [], diagnostics: inReadingOrder(code.diagnostics) }

    const paths = [...code.viewPaths, ...config.files.values()]
    this.#markup = readMarkup(app.root, paths, this.#markup)
    this.#keepOnly(({ file }) =>
      file.parts.every((part) => this.#markup.get(part.path)?.file === part),
    )
    try {
      return this.#compileViews(code, config)
    } finally {
      this.setup.session.release()
    }
  }

  async #codeAfter(change: Change): Promise<AppCode> {
    const paths = viewPaths(this.setup.root)
    // Views come and go before the watcher tells.
    const known = change !== 'anything' && isDeepStrictEqual(paths, this.#code?.viewPaths)
    if (!known) this.#kept.clear()
    if (known && change === 'markup' && !this.#isCodeFaulty) return this.#code!

    this.#code = undefined
    const code = await readCode(this.setup, paths)
    if (code.config && this.setup.isDev) {
      const version = new CodeVersion(code.app, code.config.options)
      const isSame = this.#version && version.sameSince(this.#version)
      this.#keepOnly(({ modules }) => isSame?.(modules) ?? false)
      this.#version = version
    }
    return (this.#code = code)
  }

  /** Resolve, check, emit. Every phase goes on after an error, so one run reports them all. */
  #compileViews(code: AppCode, config: Config): Compilation {
    const { app } = code
    const { options, library } = config
    const { session, isDev } = this.setup
    const { root, symbols, describer } = app
    const files = new MarkupFiles(this.#markup, config.files)
    const project = { root, options, symbols, describer, library, files }
    const stale = code.viewPaths.filter((path) => !this.#kept.has(path))
    const parsed = stale.map((path) => this.#markup.get(path)!)
    const resolved = resolveViews(parsed, project, { app, session })

    const fresh = new Map(resolved.map((it) => [it.view.file.path, outlineOf(it)]))
    const inOrder = () =>
      code.viewPaths.flatMap((path) => fresh.get(path) ?? this.#kept.get(path) ?? [])
    // Any view may link to any route.
    if (!isDeepStrictEqual(pagesOf(inOrder()), this.#pages)) {
      this.#pages = pagesOf(inOrder())
      if (this.#kept.size > 0) {
        this.#kept.clear()
        return this.#compileViews(code, config)
      }
    }

    const diagnostics = [
      ...code.diagnostics,
      ...[...this.#markup.values(), ...resolved].flatMap(({ diagnostics }) => diagnostics),
      ...checkCode(
        code,
        inOrder().flatMap(({ needed }) => needed),
      ),
    ]
    checkRoutes(inOrder(), options, app, diagnostics)
    const faulty = new Set(diagnostics.filter((it) => hasErrors([it])).map(({ file }) => file))

    for (const checked of checkViews(
      resolved.map(({ view }) => view),
      app,
      session,
    )) {
      const { path, parts } = checked.view.file
      const isSound = !parts.some((file) => faulty.has(file))
      const emitted = emit(
        checked,
        library,
        { options, isDev, pages: this.#pages, view: path },
        isSound,
      )
      const outline = fresh.get(path)!
      const view = {
        ...outline,
        emitted,
        diagnostics: [...outline.diagnostics, ...checked.diagnostics],
      }
      fresh.set(path, view)
      if (isDev && isSound && !hasErrors(view.diagnostics)) this.#kept.set(path, view)
    }
    diagnostics.push(...inOrder().flatMap((view) => view.diagnostics))
    const views = inOrder().flatMap(({ emitted }) => emitted ?? [])
    return { app, views, diagnostics: inReadingOrder(diagnostics) }
  }

  #keepOnly(holds: (view: Compiled) => boolean): void {
    for (const [path, view] of this.#kept) if (!holds(view)) this.#kept.delete(path)
  }
}

function outlineOf({ view, diagnostics }: ResolvedView): Compiled {
  const { file, route, modules, viewModel, declarations } = view
  const needed = [viewModel, ...declarations].flatMap(({ token }) => token?.fileName ?? [])
  return { file, route, modules, needed, diagnostics }
}
