import { existsSync } from 'node:fs'
import { resolve } from 'node:path'
import type { BuildOptions, Metafile } from 'esbuild'
import type { App } from '../../compiler/app/app.js'
import { forwardSlashes } from '../../compiler/package-paths.js'
import { appModules, BANNER, OWN_LOCATION, type ModuleChanges } from './app-modules.js'
import { externalPackages } from './external-packages.js'
import { rowsModule } from '../entities/rows-plugin.js'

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
    plugins: [rowsModule(app), externalPackages(app.root), appModules(changes, outputFolder)],
  }) satisfies BuildOptions

/** The files that went into a bundle. */
export const inputsOf = ({ inputs }: Metafile, app: App): string[] =>
  Object.keys(inputs)
    .map((path) => forwardSlashes(resolve(app.root, path)))
    .filter(existsSync)
