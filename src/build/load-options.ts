import { READ_BY_BUILD, type BuildOptions } from '../common/build-options.js'
import type { App } from '../compiler/app/app.js'
import { runCode } from './run-code.js'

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

  const entry = `export * as config from ${JSON.stringify(app.configFile)}`
  const changes = { texts: configWith(app, isNeeded), references: [] }
  type Exports = { config: { default?: BuildOptions } }
  const { exports } = await runCode<Exports>(app, entry, outputFolder, changes)
  return exports.config.default ?? NO_OPTIONS
}
