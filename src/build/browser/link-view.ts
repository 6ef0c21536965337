import type { Link, PageFiles, Scripts } from '../../common/manifest.js'
import type { EmittedView } from '../../compiler/4-emit/emit.js'
import { shortHash } from '../../compiler/4-emit/hash.js'
import { verbatim } from '../../compiler/code/origins.js'
import type { PageAsset } from '../../compiler/scripts/named-resources.js'
import type { BrowserBundle, Output } from './bundle-entries.js'
import { stemOf } from './classic-scripts.js'
import type { Delivery } from './page-modules.js'
import { mapOrigins, type Script } from '../source-maps.js'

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
  readonly isMapped: boolean
}

const nameOf = ({ name }: Output): string => name

const stylesOf = ({ stylesheet: address }: Output): Link[] =>
  address ? [{ kind: 'stylesheet', address }] : []

/** Works out which files each fragment of a view has a browser load. */
export function linkView(
  view: EmittedView,
  { bundle, deliveries, tools, fileOf, isMapped }: Linking,
): LinkedView {
  const files = new Map<string, string>()
  const outputOf = (entry: string) => bundle.outputs.get(entry)!

  const mapped = (text: string) => mapOrigins(text, view.file, { root: '..', hasSources: true })

  function addFile(stem: string, { code, map }: Script): string {
    const name = `${stem}-${shortHash(code, map)}.js`
    files.set(name, map ? `${code}\n//# sourceMappingURL=${name}.map\n` : code)
    if (map) files.set(`${name}.map`, map)
    return name
  }

  function inlineScript(code: string): Script {
    const offset = isMapped ? view.file.text.indexOf(code) : -1
    return offset < 0 ? { code } : mapped(verbatim(code, offset))
  }

  function linksOf(asset: PageAsset): Link[] {
    const { kind, origin, source, integrity } = asset
    if (origin === 'url') return [{ kind, address: source, isExternal: true, integrity }]
    if (origin === 'text') return [{ kind, address: addFile('inline', inlineScript(source)) }]
    if (kind === 'script')
      return [{ kind, address: addFile(stemOf(source), bundle.classic.get(fileOf(asset))!) }]
    const output = outputOf(fileOf(asset))
    return [...stylesOf(output), { kind, address: output.name }]
  }

  function scriptsOf(id: number): Scripts {
    const delivery = deliveries.get(id)
    const own = delivery ? [...delivery.modules, ...delivery.sources.keys()].map(outputOf) : []
    const text = delivery?.unbundled?.((entry) => outputOf(entry).name)
    const [entries, imported] = text
      ? [[addFile('page', mapped(text))], own.map(nameOf)]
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
