import { READ_BY_BUILD, type BuildOptions } from '../common/build-options.js'
import type { App } from '../compiler/app/app.js'
import { configWith } from './server/config-text.js'
import { runCode } from './server/run-code.js'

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
