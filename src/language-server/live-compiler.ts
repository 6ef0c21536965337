import { isDeepStrictEqual } from 'node:util'
import { Builder } from '../build/builder.js'
import { BUILD_FOLDER } from '../common/manifest.js'
import type { Change, Compilation } from '../compiler/compile.js'
import { hasErrors, type Diagnostic } from '../compiler/diagnostics/diagnostic.js'
import { inReadingOrder } from '../compiler/diagnostics/format.js'
import { isMarkup, viewPaths } from '../compiler/read-markup.js'
import type { Unsaved } from '../compiler/unsaved.js'
import { AppWatcher } from '../dev/watch-app.js'
import { Examiner } from './examine/examiner.js'

const codeIn = (unsaved: Unsaved) => new Map([...unsaved].filter(([path]) => !isMarkup(path)))

const isFromBundler = ({ code }: Diagnostic) => code === 'bundle_failed'

/** Keeps an app's compilation up with its files, on disk and unsaved. One call at a time. */
export class LiveCompiler {
  readonly #builder: Builder
  readonly #watcher: AppWatcher
  readonly #isWatching: Promise<void>
  #last?: { readonly compilation: Compilation; readonly unsaved: Unsaved }
  #examiner?: Examiner
  #inputs = new Set<string>()
  /** What only the bundler finds. It reads the disk, so these last until all is saved again. */
  #bundlingErrors: readonly Diagnostic[] = []

  constructor(
    private readonly root: string,
    onChange: () => void,
  ) {
    this.#builder = new Builder(root, 'development', 'ifExtended')
    this.#watcher = new AppWatcher(root, onChange)
    this.#isWatching = this.#watcher.ready()
  }

  /** Whether a file outside the app's folder is a part of it. */
  reads(path: string): boolean {
    return this.#inputs.has(path)
  }

  async compile(unsaved: Unsaved, change = this.#changeSince(unsaved)): Promise<Compilation> {
    await this.#isWatching
    const compilation = await this.#compileRunnable(change, unsaved)
    const { app, config, diagnostics } = compilation
    this.#last = { compilation, unsaved }
    this.#watcher.isBroken = hasErrors(diagnostics)
    const modules = app.program.ownFiles.map((file) => app.pathOf(file))
    const inputs = [...modules, ...(config?.files.values() ?? [])]
    this.#inputs = new Set(inputs.filter((path) => !path.startsWith(`${BUILD_FOLDER}/`)))
    this.#watcher.include([...this.#inputs].map((path) => app.fileNameOf(path)))
    return compilation
  }

  /** Compiles only if the code has changed, since an examiner reads and checks the views that it needs. */
  async examiner(unsaved: Unsaved): Promise<Examiner> {
    const change = this.#changeSince(unsaved)
    const last = this.#last?.compilation
    const hasSameViews = isDeepStrictEqual(last?.viewPaths, viewPaths(this.root, unsaved))
    const isCurrent = last && change === 'markup' && hasSameViews
    const compilation = isCurrent ? last : await this.compile(unsaved, change)
    const { session } = this.#builder.compiler.setup
    return (this.#examiner = new Examiner(compilation, session, unsaved, this.#examiner))
  }

  /** As `dotwire check` has them, which bundles only an app without errors. */
  diagnosticsOf({ diagnostics }: Compilation): readonly Diagnostic[] {
    if (hasErrors(diagnostics)) return diagnostics
    return inReadingOrder([...diagnostics, ...this.#bundlingErrors])
  }

  /** Tells whether that has changed the diagnostics. */
  async bundle(): Promise<boolean> {
    const { compilation, unsaved } = this.#last!
    if (unsaved.size > 0 || hasErrors(compilation.diagnostics)) return false
    const { diagnostics, inputs } = await this.#builder.build('markup')
    this.#watcher.include(inputs)
    const before = this.#bundlingErrors
    this.#bundlingErrors = diagnostics.filter(isFromBundler)
    this.#watcher.isBroken = hasErrors(diagnostics)
    return before.length + this.#bundlingErrors.length > 0
  }

  close(): void {
    this.#builder.close()
    void this.#watcher.close()
  }

  /** Entities are run from disk. If their unsaved text has a class that the disk lacks, it has to wait. */
  async #compileRunnable(change: Change, unsaved: Unsaved): Promise<Compilation> {
    const { compiler } = this.#builder
    const compilation = await compiler.compile(change, unsaved)
    if (!compilation.diagnostics.some(isFromBundler)) return compilation
    const { app } = compilation
    const others = [...unsaved].filter(
      ([path]) => !app.program.importsOf(app.fileNameOf(path)).includes('dotwire/entities'),
    )
    return others.length < unsaved.size ? compiler.compile('code', new Map(others)) : compilation
  }

  #changeSince(unsaved: Unsaved): Change {
    const onDisk = this.#watcher.takeChange()
    if (!this.#last) return 'anything'
    const hasSameCode = isDeepStrictEqual(codeIn(unsaved), codeIn(this.#last.unsaved))
    return onDisk === 'markup' && !hasSameCode ? 'code' : onDisk
  }
}
