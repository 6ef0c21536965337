import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { build, type Metafile, type Plugin } from 'esbuild'
import type { Scripts } from '../common/manifest.js'
import type { EmittedView } from '../compiler/4-emit/emit.js'
import { DIST, ENTRY_POINTS, findPackage, ownModule } from '../compiler/package-paths.js'

export interface BrowserBundle {
  readonly files: ReadonlyMap<string, string>
  readonly scripts: ReadonlyMap<EmittedView, Record<number, Scripts>>
}

const GENERATED = 'generated'
const DEV_TOOLS = `${GENERATED}:dev`

/** One entry for each page and each part that the server may hide. What they share is split out. */
export async function bundleBrowser(
  views: readonly EmittedView[],
  root: string,
  isDev: boolean,
): Promise<BrowserBundle> {
  const entryOf = (view: EmittedView, id: number) => `${GENERATED}:${view.path}/${id}`
  const sources = new Map(
    views.flatMap((view) => [...view.browser].map(([id, text]) => [entryOf(view, id), text])),
  )
  if (isDev)
    sources.set(DEV_TOOLS, `import ${JSON.stringify(ownModule('client/dev/page-tools.js'))}`)
  if (sources.size === 0) return { files: new Map(), scripts: new Map() }

  const { outputFiles, metafile } = await build({
    entryPoints: [...sources.keys()].map((entry, index) => ({ in: entry, out: `${index}` })),
    absWorkingDir: root,
    outdir: 'browser',
    entryNames: 'page-[hash]',
    chunkNames: 'shared-[hash]',
    bundle: true,
    splitting: true,
    write: false,
    metafile: true,
    format: 'esm',
    target: 'es2022',
    minify: !isDev,
    legalComments: 'eof',
    logLevel: 'silent',
    tsconfigRaw: {},
    plugins: [generatedModules(sources, root), knockoutWithoutEval],
  })

  const outputs = new Map(
    Object.entries(metafile.outputs).map(([path, { entryPoint }]) => [entryPoint, path]),
  )
  const scriptsOf = (entries: readonly string[]): Scripts => {
    const paths = entries.map((entry) => outputs.get(entry)!)
    const names = (list: Iterable<string>) => [...list].map((path) => basename(path))
    return { entries: names(paths), chunks: names(importsOf(paths, metafile)) }
  }
  const scriptsOfView = (view: EmittedView) =>
    [...view.browser.keys()].map((id) => {
      const tools = isDev && id === 0 ? [DEV_TOOLS] : []
      return [id, scriptsOf([entryOf(view, id), ...tools])] as const
    })
  return {
    files: new Map(outputFiles.map(({ path, text }) => [basename(path), text])),
    scripts: new Map(views.map((view) => [view, Object.fromEntries(scriptsOfView(view))])),
  }
}

function importsOf(paths: readonly string[], metafile: Metafile, found = new Set<string>()) {
  for (const { path, kind } of paths.flatMap((path) => metafile.outputs[path]?.imports ?? [])) {
    if (kind !== 'import-statement' || found.has(path)) continue
    found.add(path)
    importsOf([path], metafile, found)
  }
  return found
}

const generatedModules = (sources: ReadonlyMap<string, string>, root: string): Plugin => ({
  name: 'generated modules',
  setup(bundler) {
    bundler.onResolve({ filter: /^generated:/ }, ({ path }) => ({
      namespace: GENERATED,
      path: path.slice(GENERATED.length + 1),
    }))
    bundler.onLoad({ filter: /./, namespace: GENERATED }, ({ path }) => ({
      contents: sources.get(`${GENERATED}:${path}`),
      resolveDir: root,
    }))
    bundler.onResolve({ filter: /^dotwire\/client$/ }, ({ path }) => ({ path: ENTRY_POINTS[path] }))
  },
})

/** Knockout finds the global object with `eval`, which the page's policy forbids. */
const knockoutWithoutEval: Plugin = {
  name: 'knockout without eval',
  setup(bundler) {
    bundler.onResolve({ filter: /^knockout$/ }, () => ({
      path: `${findPackage('knockout', DIST)}/build/output/knockout-latest.js`,
    }))
    bundler.onLoad({ filter: /knockout-latest\.js$/ }, async ({ path }) => ({
      contents: (await readFile(path, 'utf8')).replace('this||(0,eval)("this")', 'globalThis'),
    }))
  },
}
