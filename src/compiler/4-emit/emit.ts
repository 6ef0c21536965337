import { basename } from 'node:path'
import type { CheckedView } from '../3-check/check.js'
import { typeOf } from '../3-check/lower/lowering.js'
import type { AppReference } from '../app/app-symbols.js'
import type { AppFacts, ControlLibrary } from '../authoring/define-control.js'
import { arrayCode, js, literal, objectCode, print, type Code } from '../code/code.js'
import type { Import } from '../code/imports.js'
import { withoutOrigins } from '../code/origins.js'
import { own } from '../code/runtime.js'
import { hasErrors } from '../diagnostics/diagnostic.js'
import type { PageAsset } from '../scripts/named-resources.js'
import { hoistRequirements } from '../scripts/requirements.js'
import type { SourceFile } from '../source-file.js'
import { ModelBuilder } from '../state/model-builder.js'
import type { ObjectModel } from '../state/model.js'
import { predicatesFor, typesWithRules } from './browser-rules.js'
import { browserDialect, serverDialect } from './dialects.js'
import { asDocument } from './document.js'
import { Expansion } from './expand.js'
import type { Fragment } from './fragment.js'
import { shortHash } from './hash.js'
import { Inspection } from './inspection.js'
import { MarkupWriter } from './markup-writer.js'
import { writeNodes } from './nodes.js'
import { assetsOf, externalSources } from './page-assets.js'
import { Page, type Position } from './page.js'
import { withSocketPostBacks } from './socket-post-backs.js'
import { spaOf, spaRegistration } from './spa.js'
import { tidy } from './tidy.js'
import { typeHash } from './type-hash.js'

export interface BrowserModule {
  readonly imports: readonly Import[]
  readonly body: string
}

export interface EmittedView {
  readonly path: string
  /** What the origins in its code refer to. */
  readonly file: SourceFile
  /** A module whose default export takes the app's bundle and gives a `CompiledPage`. */
  readonly server: string
  /** By fragment id; 0 is the page itself. */
  readonly browser: ReadonlyMap<number, BrowserModule>
  /** The resources that each fragment links, dependencies first. */
  readonly assets: ReadonlyMap<number, readonly PageAsset[]>
  readonly references: ReadonlyMap<string, AppReference>
}

/** Gives nothing for a view with errors, but still looks for those that only show at this stage. */
export function emit(
  { view, round, diagnostics }: CheckedView,
  library: ControlLibrary,
  app: AppFacts,
  { isSound, mapsBrowserCode }: { isSound: boolean; mapsBrowserCode: boolean },
): EmittedView | undefined {
  const rootType = typeOf(view.root, { round })
  if (!rootType) return undefined
  const expansion = new Expansion(round, library, app)
  const expanded = expansion.nodes(view.nodes)
  // The rest depends on the page that a master or a control ends up in.
  if (!view.route) return undefined

  const { span } = view.viewModel
  const models = new ModelBuilder(round, diagnostics)
  const state = models.root(rootType, span)
  const { nodes: shown, required } = hoistRequirements([...view.requirements, ...expanded])
  const document = asDocument(shown, titleOf(view.file.path))
  const wired = app.options.postBacksOverSocket ? withSocketPostBacks(document) : document
  const nodes = tidy(wired, '', span, round.report)
  if (!isSound || hasErrors(diagnostics)) return undefined

  const page = new Page(round, models, expansion.passedCommands, mapsBrowserCode)
  page.spa = spaOf(nodes, view.file)
  if (app.isDev) page.inspection = new Inspection(view.file)
  const html = new MarkupWriter()
  writeNodes(nodes, html, topOf(page, page.fragments[0]!))

  const used = page.fragments.filter(({ id, blocks }) => id === 0 || blocks.length > 0)
  const browser = new Map(
    used.map((fragment) => [fragment.id, browserModule(fragment, state, page)]),
  )
  const assets = assetsOf(page, required, app.options)
  // The paths of imports depend on where the app is built.
  const viewHash = shortHash([...browser.values()].map(({ body }) => withoutOrigins(body)))
  const server = serverModule(html, state, page, [...assets.values()].flat(), viewHash)
  const { file } = view
  return { path: file.path, file, server, browser, assets, references: page.references }
}

const topOf = (page: Page, fragment: Fragment): Position => ({
  page,
  fragment,
  frames: [],
  isInBlock: false,
  isInRow: false,
  isInSvg: false,
})

function titleOf(path: string): string {
  const name = basename(path.replace(/(\/index)?\.dothtml$/, '')).replace(/^views$/, 'home')
  return name.charAt(0).toUpperCase() + name.slice(1).replace(/[-_]/g, ' ')
}

const table = (entries: Iterable<string>): string => `{\n${[...entries].join(',\n')}\n}`

function browserModule(fragment: Fragment, state: ObjectModel, page: Page): BrowserModule {
  const ruled = typesWithRules(state)
  const definition = objectCode({
    bindings: table(fragment.bindings),
    blocks: table(fragment.blocks),
  })
  const start = () =>
    objectCode({
      state: fragment.types.codeOf(state),
      typesWithRules: arrayCode(ruled.map((type) => fragment.types.codeOf(type))),
      predicates: predicatesFor(ruled),
    })
  const body = page.spa
    ? spaRegistration(page.spa, definition, fragment.id === 0 ? start() : undefined)
    : [
        js`${own('client/registry', 'register')}(${definition})\n`,
        fragment.id === 0 ? js`${own('client/start', 'start')}(${start()})\n` : '',
      ]
  const text = print([fragment.types.declarations, body], browserDialect(topOf(page, fragment)))
  return { imports: fragment.imports.all, body: text }
}

function serverModule(
  html: MarkupWriter,
  state: ObjectModel,
  page: Page,
  assets: readonly PageAsset[],
  viewHash: string,
): string {
  const { view } = page.round
  const root = page.fragments[0]!
  const byId = (entries: Iterable<[string, string]>) =>
    `new Map(Object.entries(${table([...entries].map(([id, entry]) => `${literal(id)}: ${entry}`))}))`
  const evaluation = root.evaluation.map((statement) => statement())

  const definition = objectCode({
    view: literal(view.file.path),
    route: literal(view.route!.pattern),
    state: page.types.codeOf(state),
    shape: literal(typeHash(state, page)),
    viewHash: literal(viewHash),
    hooks: literal(plainHooks(page)),
    typesWithRules: arrayCode(typesWithRules(state).map((type) => page.types.codeOf(type))),
    inlineScripts: literal([...page.inlineHashes.script]),
    inlineStyles: literal([...page.inlineHashes.style]),
    hasStyleAttributes: literal(page.hasStyleAttributes),
    externalSources: literal(externalSources(assets)),
    hasUpdatedParts: literal(page.hasUpdatedParts),
    spa: page.spa && literal(page.spa),
    commands: byId([...page.commands].map(([id, write]) => [id, write()])),
    calls: byId(page.calls),
    subscriptions: page.subscriptions.size > 0 ? byId(page.subscriptions) : undefined,
    inspection: page.inspection && literal(page.inspection.table),
    evaluate:
      evaluation.length > 0
        ? js`async ($data0, ${root.variable}, $r) => {\n${evaluation}}`
        : undefined,
    render: js`($data0, ${root.variable}, $r, $p) => {\nlet $h = ""${html.code}\nreturn $h\n}`,
  })
  const body: Code = js`export default ($app) => {\n${page.types.declarations}${page.types.rowCodecs}return ${definition}\n}\n`
  const text = print(body, serverDialect(page))
  return `${page.imports.toString()}${text}`
}

/** Without `ViewModelBase`, a method is a hook only if it can be nothing else: no binding calls it. */
function plainHooks({ round }: Page): string[] {
  return ['init', 'load', 'preRender'].filter((name) => {
    const member = typeOf(round.view.root, { round })?.member(name)
    return (
      member?.isMethod && member.isPublic && !member.ids.some((id) => round.calledMethods.has(id))
    )
  })
}
