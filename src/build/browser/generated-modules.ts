import type { Plugin } from 'esbuild'
import { ENTRY_POINTS } from '../../compiler/package-paths.js'

export const GENERATED = 'generated'

export const generatedModules = (sources: ReadonlyMap<string, string>, root: string): Plugin => ({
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
