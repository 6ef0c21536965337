import { existsSync, realpathSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { build, type Metafile } from 'esbuild'
import type { Link, Scripts } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import type { App } from '../compiler/app/app.js'
import { forwardSlashes, ownModule } from '../compiler/package-paths.js'
import { findSource, type PageAsset } from '../compiler/scripts/named-resources.js'
import { GENERATED, generatedModules, MEDIA_LOADERS, mediaAddresses } from './browser-plugins.js'
import { classicName, compileClassic, stemOf } from './classic-scripts.js'
import { knockoutInParts } from './split-knockout.js'

export interface BrowserBundle {
  readonly files: ReadonlyMap<string, string | Uint8Array>
  readonly scripts: ReadonlyMap<EmittedView, Record<number, Scripts>>
  /** The files that went into it. */
  readonly inputs: readonly string[]
}

const DEV_TOOLS = `${GENERATED}:dev`

/**
 * One entry for each page, each part that the server may hide, and each resource. What they share
 * is split out, so a module runs once however it is reached.
 */
export async function bundleBrowser(
  views: readonly EmittedView[],
  app: App,
  isDev: boolean,
  isTest: boolean,
): Promise<BrowserBundle> {
  const entryOf = (view: EmittedView, id: number) => `${GENERATED}:${view.path}/${id}`
  const sources = new Map(
    views.flatMap((view) => [...view.browser].map(([id, text]) => [entryOf(view, id), text])),
  )
  const tools = ownModule(`client/dev/${isTest ? 'probe' : 'page-tools'}.js`)
  if (isDev || isTest) sources.set(DEV_TOOLS, `import ${JSON.stringify(tools)}`)
  if (sources.size === 0) return { files: new Map(), scripts: new Map(), inputs: [] }

  const fileOf = ({ source }: PageAsset) => realpathSync(findSource(source, app.root)!)
  const local = views
    .flatMap(({ assets }) => [...assets.values()].flat())
    .filter(({ origin }) => origin === 'file')
  const bundled = new Set(local.filter(({ kind }) => kind !== 'script').map(fileOf))
  const { outputFiles, metafile } = await bundle(sources, [...bundled], app, isDev)
  const files = new Map<string, string | Uint8Array>(
    outputFiles.map((file) => [
      basename(file.path),
      file.path.endsWith('.js') ? file.text : file.contents,
    ]),
  )

  const classic = new Map<string, string>()
  for (const file of new Set(local.filter(({ kind }) => kind === 'script').map(fileOf)))
    classic.set(file, await compileClassic(file, app.root, isDev))

  const outputs = new Map(
    Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, path]),
  )
  const outputOf = (asset: PageAsset) =>
    outputs.get(forwardSlashes(relative(app.root, fileOf(asset))))!
  /** The stylesheets that a module imports. */
  const stylesOf = (path: string): Link[] => {
    const { cssBundle } = metafile.outputs[path]!
    return cssBundle ? [{ kind: 'stylesheet', address: basename(cssBundle) }] : []
  }
  const linksOf = (asset: PageAsset): Link[] => {
    const { kind, origin, source, integrity } = asset
    if (origin === 'url') return [{ kind, address: source, isExternal: true, integrity }]
    if (kind !== 'script')
      return [...stylesOf(outputOf(asset)), { kind, address: basename(outputOf(asset)) }]
    const text = origin === 'text' ? source : classic.get(fileOf(asset))!
    const address = classicName(origin === 'text' ? 'inline' : stemOf(source), text)
    files.set(address, text)
    return [{ kind, address }]
  }

  const scriptsOf = (view: EmittedView, id: number): Scripts => {
    const entries = [entryOf(view, id), ...(sources.has(DEV_TOOLS) && id === 0 ? [DEV_TOOLS] : [])]
    const paths = entries.flatMap((entry) => outputs.get(entry) ?? [])
    const assets = view.assets.get(id) ?? []
    const modules = assets.filter(({ origin, kind }) => origin === 'file' && kind === 'module')
    const names = (list: Iterable<string>) => [...list].map((path) => basename(path))
    return {
      links: [...assets.flatMap(linksOf), ...paths.flatMap(stylesOf)],
      entries: names(paths),
      chunks: names(importsOf([...paths, ...modules.map(outputOf)], metafile)),
    }
  }
  const scriptsOfView = (view: EmittedView) =>
    [...new Set([...view.browser.keys(), ...view.assets.keys()])].map(
      (id) => [id, scriptsOf(view, id)] as const,
    )
  const read = Object.keys(metafile.inputs).map((path) => resolve(app.root, path.split(/[?#]/)[0]!))
  return {
    scripts: new Map(views.map((view) => [view, Object.fromEntries(scriptsOfView(view))])),
    files,
    inputs: [...read, ...classic.keys()].filter(
      (file) => !forwardSlashes(file).startsWith(ownModule('')) && existsSync(file),
    ),
  }
}

const bundle = (
  sources: ReadonlyMap<string, string>,
  resources: readonly string[],
  app: App,
  isDev: boolean,
) =>
  build({
    entryPoints: [
      ...[...sources.keys()].map((entry) => ({ in: entry, out: 'page' })),
      ...resources.map((file) => ({ in: file, out: stemOf(file) })),
    ],
    absWorkingDir: app.root,
    outdir: 'browser',
    entryNames: '[name]-[hash]',
    chunkNames: 'shared-[hash]',
    assetNames: 'media-[hash]',
    bundle: true,
    splitting: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    minify: !isDev,
    legalComments: 'eof',
    logLevel: 'silent',
    loader: MEDIA_LOADERS,
    jsx: 'automatic',
    tsconfigRaw: { compilerOptions: { paths: app.paths, baseUrl: app.root } },
    plugins: [generatedModules(sources, app.root), knockoutInParts, mediaAddresses],
  })

function importsOf(paths: readonly string[], metafile: Metafile, found = new Set<string>()) {
  const imports = paths.flatMap((path) => metafile.outputs[path]?.imports ?? [])
  for (const { path, kind, external } of imports) {
    if (kind !== 'import-statement' || external || found.has(path)) continue
    found.add(path)
    importsOf([path], metafile, found)
  }
  return found
}
