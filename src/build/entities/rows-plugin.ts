import { normalize } from 'node:path'
import type { Plugin } from 'esbuild'
import type { App } from '../../compiler/app/app.js'

/** Finds the row classes, which are not on disk before the model has been read once. */
export const rowsModule = ({ rowsFile }: App): Plugin => ({
  name: 'rows',
  setup(bundler) {
    bundler.onResolve({ filter: /^#rows$|\/\.dotwire\/rows(\.[jt]s)?$/ }, () => ({
      path: normalize(rowsFile),
    }))
    // esbuild cannot know what CommonJS exports, and so lets any name be imported.
    bundler.onResolve({ filter: /^dotwire:anything$/ }, ({ path }) => ({ path, namespace: 'any' }))
    bundler.onLoad({ filter: /./, namespace: 'any' }, () => ({ contents: 'module.exports = {}' }))
  },
})
