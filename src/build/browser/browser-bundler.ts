import { realpathSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { isDeepStrictEqual } from 'node:util'
import { remembered } from '../../common/remembered.js'
import type { PageFiles } from '../../common/manifest.js'
import type { EmittedView } from '../../compiler/4-emit/emit.js'
import type { App } from '../../compiler/app/app.js'
import { ownModule } from '../../compiler/package-paths.js'
import { findSource, type PageAsset } from '../../compiler/scripts/named-resources.js'
import { bundleEntries, type BrowserBundle, type Entries } from './bundle-entries.js'
import { GENERATED } from './generated-modules.js'
import { linkView, type LinkedView } from './link-view.js'
import { besideBundle, bundled, type Delivery } from './page-modules.js'
import { mapOrigins, withInlineMap } from '../source-maps.js'

export type Purpose = 'production' | 'development' | 'test'

/** A map holds the sources, which are not for the public. */
export const mapsBrowserCode = (purpose: Purpose): boolean => purpose !== 'production'

export interface BrowserFiles {
  readonly files: ReadonlyMap<string, string | Uint8Array>
  readonly scripts: ReadonlyMap<EmittedView, PageFiles['scripts']>
  /** The files that went into them. */
  readonly inputs: readonly string[]
}

export const together = (parts: readonly BrowserFiles[]): BrowserFiles => ({
  files: new Map(parts.flatMap(({ files }) => [...files])),
  scripts: new Map(parts.flatMap(({ scripts }) => [...scripts])),
  inputs: parts.flatMap(({ inputs }) => inputs),
})

const TOOLS = `${GENERATED}:dev`
const TOOLS_FOR: Partial<Record<Purpose, string>> = { development: 'page-tools', test: 'probe' }

/** Makes what browsers load, for one version of an app's code. */
export class BrowserBundler {
  readonly #deliveries = new WeakMap<EmittedView, ReadonlyMap<number, Delivery>>()
  readonly #resourceFiles = new Map<string, string>()
  #last?: { entries: Entries; bundle: BrowserBundle; linked: WeakMap<EmittedView, LinkedView> }

  constructor(
    private readonly app: App,
    private readonly purpose: Purpose,
  ) {}

  async bundle(views: readonly EmittedView[]): Promise<BrowserFiles> {
    const entries = this.#entriesOf(views)
    const isMapped = mapsBrowserCode(this.purpose)
    if (!this.#last || !isDeepStrictEqual(entries, this.#last.entries)) {
      const bundle = await bundleEntries(entries, this.app, isMapped)
      this.#last = { entries, bundle, linked: new WeakMap() }
    }
    const { bundle, linked } = this.#last
    const tools = [bundle.outputs.get(TOOLS) ?? []].flat()
    const fileOf = (asset: PageAsset) => this.#fileOf(asset)
    const files = new Map(bundle.files)
    const scripts = new Map<EmittedView, PageFiles['scripts']>()
    for (const view of views) {
      const own = remembered(linked, view, () =>
        linkView(view, { bundle, tools, fileOf, isMapped, deliveries: this.#deliveriesOf(view) }),
      )
      for (const [name, text] of own.files) files.set(name, text)
      scripts.set(view, own.scripts)
    }
    return { files, scripts, inputs: bundle.inputs }
  }

  #deliveriesOf(view: EmittedView): ReadonlyMap<number, Delivery> {
    const root = pathToFileURL(this.app.root).href
    const finish = (text: string) =>
      mapsBrowserCode(this.purpose)
        ? withInlineMap(mapOrigins(text, view.file, { root, hasSources: true }))
        : text
    const deliver = this.purpose === 'development' ? besideBundle : bundled
    return remembered(
      this.#deliveries,
      view,
      () =>
        new Map(
          [...view.browser].map(([id, it]) => [id, deliver(it, `${view.path}/${id}`, finish)]),
        ),
    )
  }

  #fileOf({ source }: PageAsset): string {
    return remembered(this.#resourceFiles, source, () =>
      realpathSync(findSource(source, this.app.root)!),
    )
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
}
