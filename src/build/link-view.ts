import type { Link, PageFiles, Scripts } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import type { PageAsset } from '../compiler/scripts/named-resources.js'
import type { BrowserBundle, Output } from './browser-bundle.js'
import { scriptName, stemOf } from './classic-scripts.js'
import type { Delivery } from './page-modules.js'

export interface LinkedView {
  readonly scripts: PageFiles['scripts']
  /** Those of its scripts that are not in the bundle, by name. */
  readonly files: ReadonlyMap<string, string>
}

interface Linking {
  readonly bundle: BrowserBundle
  /** By fragment id. */
  readonly deliveries: ReadonlyMap<number, Delivery>
  /** What runs after the page has started. */
  readonly tools: readonly Output[]
  readonly fileOf: (asset: PageAsset) => string
}

const nameOf = ({ name }: Output): string => name

const stylesOf = ({ stylesheet: address }: Output): Link[] =>
  address ? [{ kind: 'stylesheet', address }] : []

/** Works out which files each fragment of a view has a browser load. */
export function linkView(
  view: EmittedView,
  { bundle, deliveries, tools, fileOf }: Linking,
): LinkedView {
  const files = new Map<string, string>()
  const outputOf = (entry: string) => bundle.outputs.get(entry)!

  function addFile(stem: string, text: string): string {
    const name = scriptName(stem, text)
    files.set(name, text)
    return name
  }

  function linksOf(asset: PageAsset): Link[] {
    const { kind, origin, source, integrity } = asset
    if (origin === 'url') return [{ kind, address: source, isExternal: true, integrity }]
    if (kind === 'script') {
      const text = origin === 'text' ? source : bundle.classic.get(fileOf(asset))!
      return [{ kind, address: addFile(origin === 'text' ? 'inline' : stemOf(source), text) }]
    }
    const output = outputOf(fileOf(asset))
    return [...stylesOf(output), { kind, address: output.name }]
  }

  function scriptsOf(id: number): Scripts {
    const delivery = deliveries.get(id)
    const own = delivery ? [...delivery.modules, ...delivery.sources.keys()].map(outputOf) : []
    const text = delivery?.unbundled?.((entry) => outputOf(entry).name)
    const [entries, imported] = text
      ? [[addFile('page', text)], own.map(nameOf)]
      : [own.map(nameOf), []]

    const after = id === 0 ? tools : []
    const assets = view.assets.get(id) ?? []
    const resources = assets
      .filter(({ origin, kind }) => origin === 'file' && kind === 'module')
      .map((asset) => outputOf(fileOf(asset)))
    const chunks = [...own, ...after, ...resources].flatMap(({ chunks }) => chunks)
    return {
      links: [...assets.flatMap(linksOf), ...own.flatMap(stylesOf)],
      entries: [...entries, ...after.map(nameOf)],
      chunks: [...new Set([...chunks, ...imported])],
    }
  }

  const ids = new Set([...view.browser.keys(), ...view.assets.keys()])
  return { files, scripts: Object.fromEntries([...ids].map((id) => [id, scriptsOf(id)])) }
}
