import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import { build } from 'esbuild'
import { READ_BY_BUILD, type BuildOptions } from '../common/build-options.js'
import { shortHash } from '../compiler/4-emit/hash.js'
import type { App } from '../compiler/app/app.js'
import { serverBundling } from './server-bundling.js'

/** The config's text with only some of its options. Imports that only the others used then go too. */
export function configWith(app: App, isKept: (option: string) => boolean): Map<string, string> {
  let text = app.program.textOf(app.configFile)
  for (const { name, span } of app.configOptions.toReversed()) {
    if (name === undefined || isKept(name)) continue
    const lineBreaks = text.slice(span.start, span.end).replace(/[^\n]/g, '')
    text = `${text.slice(0, span.start)}...{}${lineBreaks}${text.slice(span.end)}`
  }
  return new Map([[app.configFile, text]])
}

const NO_OPTIONS: BuildOptions = {}

/** Runs as much of `dotwire.config.ts` as views depend on. Node runs the same code only once. */
export async function loadOptions(app: App, outputFolder: string): Promise<BuildOptions> {
  const isNeeded = (name: string | undefined) => name === undefined || READ_BY_BUILD.includes(name)
  if (!app.configOptions.some(({ name }) => isNeeded(name))) return NO_OPTIONS

  const entry = `import 'dotwire'\nexport * as config from ${JSON.stringify(app.configFile)}`
  const changes = { texts: configWith(app, isNeeded), references: [] }
  const { outputFiles } = await build(serverBundling(app, entry, outputFolder, changes))
  const { text } = outputFiles[0]!

  // Node resolves packages from where a module lies, so it has to be a file in the app.
  const file = `${outputFolder}/options-${shortHash(text, process.pid)}.mjs`
  mkdirSync(outputFolder, { recursive: true })
  writeFileSync(file, text)
  try {
    const module = (await import(pathToFileURL(file).href)) as {
      config: { default?: BuildOptions }
    }
    return module.config.default ?? NO_OPTIONS
  } finally {
    rmSync(file)
  }
}
