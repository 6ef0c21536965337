import type { BuildOptions } from 'esbuild'
import type { App } from '../compiler/app/app.js'
import { appModules, BANNER, OWN_LOCATION, type ModuleChanges } from './app-modules.js'
import { externalPackages } from './external-packages.js'

/** How any of the app's code is bundled for Node. */
export const serverBundling = (
  app: App,
  entry: string,
  outputFolder: string,
  changes: ModuleChanges,
) =>
  ({
    stdin: { contents: entry, resolveDir: app.root, sourcefile: 'dotwire-app.js' },
    absWorkingDir: app.root,
    outfile: `${outputFolder}/app.mjs`,
    bundle: true,
    write: false,
    metafile: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    keepNames: true,
    sourcemap: 'inline',
    sourcesContent: false,
    logLevel: 'silent',
    // Node knows nothing of the `module` condition, which esbuild would add.
    conditions: [],
    banner: { js: BANNER },
    define: OWN_LOCATION,
    tsconfigRaw: {
      compilerOptions: {
        experimentalDecorators: true,
        useDefineForClassFields: false,
        paths: app.paths,
        baseUrl: app.root,
      },
    },
    plugins: [externalPackages(app.root), appModules(changes, outputFolder)],
  }) satisfies BuildOptions
