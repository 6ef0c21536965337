import type { Binding, Element, Markup } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import {
  bind,
  withoutShorthand,
  type Observer,
  type Position,
} from '../../compiler/2-resolve/position.js'
import { mapTree, nodesIn } from '../../compiler/2-resolve/syntax-trees.js'
import type { BoundBinding, Scope } from '../../compiler/2-resolve/view-tree.js'
import { checkViews } from '../../compiler/3-check/check.js'
import type { Round } from '../../compiler/3-check/lower/lowering.js'
import type { App } from '../../compiler/app/app.js'
import type { Config } from '../../compiler/app/read-code.js'
import { isGenerator } from '../../compiler/authoring/generator.js'
import type { Compilation } from '../../compiler/compile.js'
import { projectsOf } from '../../compiler/projects.js'
import { parseFile, readMarkup, type ParsedFile } from '../../compiler/read-markup.js'
import { registeredControls } from '../../compiler/registered-controls.js'
import { resolveViews } from '../../compiler/resolve-views.js'
import { textOf, type SourceFile } from '../../compiler/source-file.js'
import type { TypeScriptSession } from '../../compiler/typescript/session.js'
import type { Unsaved } from '../../compiler/unsaved.js'
import { library } from '../../controls/library.js'

/** A file of markup, resolved and checked on its own. Its types last until the next examination. */
export interface Examined {
  readonly file: SourceFile
  readonly markup: Markup
  readonly pages: Compilation['pages']
  /** Around all of its elements. Nothing that is asked of it is reported. */
  readonly top: Position
  readonly round: Round
  /** Those that are written in it, each once. */
  readonly bindings: readonly BoundBinding[]
  /** Those that the compiler has not bound: because of an error, or since they only pass a property on. */
  readonly unbound: readonly Binding[]
  /** For a generator or a column: the data context whose members its attributes name. */
  scopeOf(element: Element): Scope | undefined
}

/** Runs the compiler's phases on some views for what they know, and emits nothing. */
export class Examiner {
  readonly app: App
  /** Without its config, an app still has the built-in controls and those in `views/controls`. */
  readonly #config: Config
  readonly #markup: ReadonlyMap<string, ParsedFile>

  /** @param before Has parsed most of the markup already. */
  constructor(
    private readonly compilation: Compilation,
    readonly session: TypeScriptSession,
    unsaved: Unsaved,
    before?: Examiner,
  ) {
    const { app, config } = compilation
    this.app = app
    this.#config = config ?? { options: {}, ...registeredControls(app.root, library, {}) }
    const parsed = before ? before.#markup : new Map<string, ParsedFile>()
    this.#markup = readMarkup(app.root, this.#paths, parsed, app.supplement?.markup, unsaved)
  }

  /** Whether the app's config and model could be loaded, and so all that it names is known. */
  get isComplete(): boolean {
    return this.compilation.config !== undefined
  }

  /** The app's own markup. */
  get files(): SourceFile[] {
    return this.#paths.map((path) => this.#markup.get(path)!.file)
  }

  examine(paths: readonly string[]): Examined[] {
    return this.#examine(paths, this.#markup)
  }

  /** As if the file had this text. */
  examineText({ path, text }: SourceFile): Examined | undefined {
    const markup = new Map(this.#markup).set(path, parseFile(path, Buffer.from(text)))
    return this.#examine([path], markup)[0]
  }

  get #paths(): string[] {
    return [...new Set([...this.compilation.viewPaths, ...this.#config.files.values()])]
  }

  #examine(paths: readonly string[], markup: ReadonlyMap<string, ParsedFile>): Examined[] {
    const { app, session } = this
    session.release()
    const notes = new Map<SourceFile, Notes>()
    const projectOf = projectsOf(app, this.#config, markup)
    const parsed = paths.flatMap((path) => (this.#paths.includes(path) && markup.get(path)) || [])
    const observed = (path: string) => ({ ...projectOf(path), observer: observerFor(notes) })
    const views = resolveViews(parsed, observed, { app, session }).map(({ view }) => view)

    return checkViews(views, app, session).map(({ view, round }) => {
      const { file, markup: tree } = markup.get(view.file.path)!
      const { top, scopes, spares } = notes.get(view.file)!
      return {
        file,
        markup: tree!,
        pages: this.compilation.pages,
        top: { ...top, resolution: { ...top.resolution, report() {} } },
        round: { ...round, report() {} },
        ...writtenIn(file, tree!, view.bindings, spares),
        scopeOf: ({ nameSpan }) => scopes.get(nameSpan.start),
      }
    })
  }
}

interface Notes {
  readonly top: Position
  /** By the start of the element's name. */
  readonly scopes: Map<number, Scope>
  /** A generator copies some of its bindings as text, which leaves no trace of where they stood. */
  readonly spares: Set<BoundBinding>
}

const ON_ROW = { kind: 'template', itemOf: 'DataSource' } as const

const observerFor = (notes: Map<SourceFile, Notes>): Observer => ({
  view: (top) =>
    void notes.set(top.resolution.sources, { top, scopes: new Map(), spares: new Set() }),
  element(element, outer, owner) {
    const { sources, library } = outer.resolution
    const { scopes, spares } = notes.get(sources)!
    const position = owner ? owner.positionFor(ON_ROW, outer) : outer
    if (!position || textOf(sources, element.nameSpan) !== element.name) return
    scopes.set(element.nameSpan.start, position.scope)

    const tag = findName(Object.keys(library.controls), element.name)
    if (!isGenerator(library.controls[tag ?? ''])) return
    for (const written of nodesIn<Binding>(element.attributes, ['binding'])) {
      const copy = mapTree(written, (node) => node)
      const { kind } = withoutShorthand(copy, position)
      spares.add(bind(copy, [kind], { property: element.name }, position))
    }
  },
})

/** A view's own text comes first among its sources, so its spans are the file's. */
function writtenIn(
  file: SourceFile,
  markup: Markup,
  bound: readonly BoundBinding[],
  spares: ReadonlySet<BoundBinding>,
): Pick<Examined, 'bindings' | 'unbound'> {
  const keyOf = ({ expression: { span } }: Binding | BoundBinding) => `${span.start}-${span.end}`
  const own = bound.filter(({ unit, usage }) => unit.heading.file === file && !usage.isOptional)
  const ranked = [...own.filter((it) => !spares.has(it)), ...own.filter((it) => spares.has(it))]
  const bySpan = new Map(ranked.reverse().map((binding) => [keyOf(binding), binding]))
  const written = nodesIn<Binding>(markup.nodes, ['binding'])
  return {
    bindings: written.flatMap((it) => bySpan.get(keyOf(it)) ?? []),
    unbound: written.filter((it) => it.expression.kind === 'invalid' || !bySpan.has(keyOf(it))),
  }
}
