import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { shortHash } from '../../compiler/4-emit/hash.js'
import type { App } from '../../compiler/app/app.js'
import { traceStacksToSources } from '../../server/stack-traces.js'
import type { ModuleChanges } from './app-modules.js'
import { inputsOf, serverBundling } from './bundling.js'

/** Runs some of the app's code in the build's own process. Node runs the same code only once. */
export async function runCode<Exports>(
  app: App,
  entry: string,
  outputFolder: string,
  changes: ModuleChanges,
): Promise<{ exports: Exports; inputs: string[] }> {
  const options = serverBundling(app, `import 'dotwire'\n${entry}`, outputFolder, changes)
  const { outputFiles, metafile } = await build(options)
  const { text } = outputFiles[0]!

  // Node resolves packages from where a module lies, so it has to be a file in the app.
  const file = `${outputFolder}/options-${shortHash(text, process.pid)}.mjs`
  mkdirSync(outputFolder, { recursive: true })
  writeFileSync(file, text)
  traceStacksToSources()
  try {
    const exports = (await import(pathToFileURL(file).href)) as Exports
    return { exports, inputs: inputsOf(metafile, app) }
  } finally {
    rmSync(file)
  }
}
