import { existsSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { build, type Metafile } from 'esbuild'
import { BROWSER_FOLDER } from '../../common/manifest.js'
import type { App } from '../../compiler/app/app.js'
import { forwardSlashes, ownModule } from '../../compiler/package-paths.js'
import { compileClassic, stemOf } from './classic-scripts.js'
import { narrowClientIndex } from './client-index.js'
import type { Script } from '../source-maps.js'
import { generatedModules } from './generated-modules.js'
import { MEDIA_LOADERS, mediaAddresses } from './media.js'
import { knockoutInParts } from './split-knockout.js'

export interface Entries {
  /** The texts of generated modules, by name. */
  readonly sources: ReadonlyMap<string, string>
  /** Files of modules and stylesheets. */
  readonly modules: readonly string[]
  /** Files of classic scripts. */
  readonly scripts: readonly string[]
}

export interface Output {
  readonly name: string
  /** Holds the stylesheets that a module imports. */
  readonly stylesheet?: string
  /** What it imports, directly or not. */
  readonly chunks: readonly string[]
}

export interface BrowserBundle {
  readonly files: ReadonlyMap<string, string | Uint8Array>
  /** By the name or the file of each entry. */
  readonly outputs: ReadonlyMap<string, Output>
  /** Each classic script, compiled, by its file. */
  readonly classic: ReadonlyMap<string, Script>
  /** The files that went into it. */
  readonly inputs: readonly string[]
}

/** Has V8 compile a whole file while it downloads, and not each function when adopting a page calls it. */
const COMPILE_AT_ONCE = '//# allFunctionsCalledOnLoad\n'

/**
 * What the entries share is split out, so a module runs once however it is reached.
 *
 * @param isMapped Leaves the code readable, and adds source maps.
 */
export async function bundleEntries(
  entries: Entries,
  app: App,
  isMapped: boolean,
): Promise<BrowserBundle> {
  const { outputFiles, metafile } = await bundle(entries, app, isMapped)
  // Its line would put a map out of step.
  const hinted = isMapped ? new Set() : filesOfRuntime(metafile, app)
  const files = new Map<string, string | Uint8Array>(
    outputFiles.map((file) => {
      const name = basename(file.path)
      if (!name.endsWith('.js')) return [name, file.contents]
      return [name, hinted.has(name) ? COMPILE_AT_ONCE + file.text : file.text]
    }),
  )

  const paths = new Map(
    Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, path]),
  )
  const outputOf = (entryPoint: string): Output => {
    const path = paths.get(entryPoint)!
    const { cssBundle } = metafile.outputs[path]!
    const chunks = [...importsOf([path], metafile)].map((chunk) => basename(chunk))
    return { name: basename(path), stylesheet: cssBundle && basename(cssBundle), chunks }
  }
  const outputs = new Map<string, Output>()
  for (const name of entries.sources.keys()) outputs.set(name, outputOf(name))
  for (const file of entries.modules)
    outputs.set(file, outputOf(forwardSlashes(relative(app.root, file))))

  const classic = new Map<string, Script>()
  for (const file of entries.scripts)
    classic.set(file, await compileClassic(file, app.root, isMapped))

  const read = Object.keys(metafile.inputs).map((path) => resolve(app.root, path.split(/[?#]/)[0]!))
  const inputs = [...read, ...entries.scripts].filter(
    (file) => !forwardSlashes(file).startsWith(ownModule('')) && existsSync(file),
  )
  return { files, outputs, classic, inputs }
}

const bundle = ({ sources, modules }: Entries, app: App, isMapped: boolean) =>
  build({
    entryPoints: [
      ...[...sources.keys()].map((entry) => ({ in: entry, out: 'page' })),
      ...modules.map((file) => ({ in: file, out: stemOf(file) })),
    ],
    absWorkingDir: app.root,
    outdir: BROWSER_FOLDER,
    entryNames: '[name]-[hash]',
    chunkNames: 'shared-[hash]',
    assetNames: 'media-[hash]',
    bundle: true,
    splitting: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    minify: !isMapped,
    sourcemap: isMapped && 'linked',
    legalComments: 'eof',
    logLevel: 'silent',
    loader: MEDIA_LOADERS,
    jsx: 'automatic',
    tsconfigRaw: { compilerOptions: { paths: app.paths, baseUrl: app.root } },
    plugins: [
      generatedModules(sources, app.root),
      knockoutInParts,
      narrowClientIndex,
      mediaAddresses,
    ],
  })

function filesOfRuntime({ outputs }: Metafile, app: App): Set<string> {
  const isOfRuntime = (input: string) =>
    input === 'knockout:core' ||
    ['client/', 'common/'].some((folder) =>
      forwardSlashes(resolve(app.root, input)).startsWith(ownModule(folder)),
    )
  const found = Object.entries(outputs).filter(([, { inputs }]) =>
    Object.keys(inputs).some(isOfRuntime),
  )
  return new Set(found.map(([path]) => basename(path)))
}

function importsOf(paths: readonly string[], metafile: Metafile, found = new Set<string>()) {
  const imports = paths.flatMap((path) => metafile.outputs[path]?.imports ?? [])
  for (const { path, kind, external } of imports) {
    if (kind !== 'import-statement' || external || found.has(path)) continue
    found.add(path)
    importsOf([path], metafile, found)
  }
  return found
}
