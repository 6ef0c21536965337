import { realpathSync } from 'node:fs'
import { isDeepStrictEqual } from 'node:util'
import type { Link, PageFiles, Scripts } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import type { App } from '../compiler/app/app.js'
import { ownModule } from '../compiler/package-paths.js'
import { findSource, type PageAsset } from '../compiler/scripts/named-resources.js'
import { bundleEntries, type BrowserBundle, type Entries, type Output } from './browser-bundle.js'
import { GENERATED } from './browser-plugins.js'
import { scriptName, stemOf } from './classic-scripts.js'
import { Memo } from './memo.js'
import { besideBundle, bundled, type Delivery } from './page-modules.js'

export type Purpose = 'production' | 'development' | 'test'

export interface BrowserFiles {
  readonly files: ReadonlyMap<string, string | Uint8Array>
  readonly scripts: ReadonlyMap<EmittedView, PageFiles['scripts']>
  /** The files that went into them. */
  readonly inputs: readonly string[]
}

/** A view's scripts by fragment, and the files of them that are not the bundle's. */
interface Linked {
  readonly scripts: PageFiles['scripts']
  readonly files: ReadonlyMap<string, string>
}

const TOOLS = `${GENERATED}:dev`
const TOOLS_FOR: Partial<Record<Purpose, string>> = { development: 'page-tools', test: 'probe' }

/** Makes what browsers load, for one version of an app's code. */
export class BrowserBundler {
  readonly #deliveries = new Memo<EmittedView, ReadonlyMap<number, Delivery>>()
  readonly #resourceFiles = new Map<string, string>()
  #last?: { entries: Entries; bundle: BrowserBundle; linked: Memo<EmittedView, Linked> }

  constructor(
    private readonly app: App,
    private readonly purpose: Purpose,
  ) {}

  async bundle(views: readonly EmittedView[]): Promise<BrowserFiles> {
    const entries = this.#entriesOf(views)
    if (!this.#last || !isDeepStrictEqual(entries, this.#last.entries)) {
      const bundle = await bundleEntries(entries, this.app, this.purpose === 'development')
      this.#last = { entries, bundle, linked: new Memo() }
    }
    const { bundle, linked } = this.#last
    const files = new Map(bundle.files)
    const scripts = new Map<EmittedView, PageFiles['scripts']>()
    for (const view of views) {
      const own = linked.get(view, () => this.#link(view, bundle))
      for (const [name, text] of own.files) files.set(name, text)
      scripts.set(view, own.scripts)
    }
    return { files, scripts, inputs: bundle.inputs }
  }

  #deliveriesOf(view: EmittedView): ReadonlyMap<number, Delivery> {
    const deliver = this.purpose === 'development' ? besideBundle : bundled
    return this.#deliveries.get(
      view,
      () => new Map([...view.browser].map(([id, it]) => [id, deliver(it, `${view.path}/${id}`)])),
    )
  }

  #fileOf({ source }: PageAsset): string {
    if (!this.#resourceFiles.has(source))
      this.#resourceFiles.set(source, realpathSync(findSource(source, this.app.root)!))
    return this.#resourceFiles.get(source)!
  }

  /** For each page, each part that the server may hide, and each resource. */
  #entriesOf(views: readonly EmittedView[]): Entries {
    const deliveries = views.flatMap((view) => [...this.#deliveriesOf(view).values()])
    const sources = new Map(deliveries.flatMap(({ sources }) => [...sources]))
    const tools = TOOLS_FOR[this.purpose]
    if (tools) sources.set(TOOLS, `import ${JSON.stringify(ownModule(`client/dev/${tools}.js`))}`)

    const modules = new Set(deliveries.flatMap(({ modules }) => modules))
    const scripts = new Set<string>()
    for (const asset of views.flatMap(({ assets }) => [...assets.values()].flat())) {
      if (asset.origin === 'file')
        (asset.kind === 'script' ? scripts : modules).add(this.#fileOf(asset))
    }
    return { sources, modules: [...modules].sort(), scripts: [...scripts].sort() }
  }

  #link(view: EmittedView, bundle: BrowserBundle): Linked {
    const files = new Map<string, string>()
    const addFile = (stem: string, text: string) => {
      const name = scriptName(stem, text)
      files.set(name, text)
      return name
    }
    const outputOf = (entry: string) => bundle.outputs.get(entry)!

    const linksOf = (asset: PageAsset): Link[] => {
      const { kind, origin, source, integrity } = asset
      if (origin === 'url') return [{ kind, address: source, isExternal: true, integrity }]
      if (origin === 'text') return [{ kind, address: addFile('inline', source) }]
      const file = this.#fileOf(asset)
      if (kind === 'script')
        return [{ kind, address: addFile(stemOf(source), bundle.classic.get(file)!) }]
      return [...stylesOf(outputOf(file)), { kind, address: outputOf(file).name }]
    }

    const scriptsOf = (id: number): Scripts => {
      const {
        sources = new Map<string, string>(),
        modules = [],
        unbundled,
      } = this.#deliveriesOf(view).get(id) ?? {}
      const own = [...modules, ...sources.keys()].map(outputOf)
      const tools = (id === 0 && bundle.outputs.get(TOOLS)) || []
      const outputs = own.concat(tools)
      const assets = view.assets.get(id) ?? []
      const resources = assets
        .filter(({ origin, kind }) => origin === 'file' && kind === 'module')
        .map((asset) => outputOf(this.#fileOf(asset)))
      const page =
        unbundled &&
        addFile(
          'page',
          unbundled((entry) => outputOf(entry).name),
        )
      const chunks = [...outputs, ...resources].flatMap(({ chunks }) => chunks)
      return {
        links: [...assets.flatMap(linksOf), ...outputs.flatMap(stylesOf)],
        entries: [...(page ? [page] : namesOf(own)), ...namesOf([tools].flat())],
        chunks: [...new Set([...chunks, ...(page ? namesOf(own) : [])])],
      }
    }
    const ids = new Set([...view.browser.keys(), ...view.assets.keys()])
    return { files, scripts: Object.fromEntries([...ids].map((id) => [id, scriptsOf(id)])) }
  }
}

const namesOf = (outputs: readonly Output[]): string[] => outputs.map(({ name }) => name)

const stylesOf = ({ stylesheet: address }: Output): Link[] =>
  address ? [{ kind: 'stylesheet', address }] : []
