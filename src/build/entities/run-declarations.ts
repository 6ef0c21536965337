import type { Class } from '../../common/state/state-type.js'
import type { App } from '../../compiler/app/app.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import { fluentLayers } from '../../entities/declare/built-model.js'
import type { Layer } from '../../entities/model/definition.js'
import type { AppOptions } from '../../server/app-options.js'
import { configWith } from '../server/config-text.js'
import { runCode } from '../server/run-code.js'

/** Lets the app import a row class that the model, which is still being read, will give it. */
const ANY_OTHER_ROW = `\nexport * from 'dotwire:anything'`

/** Runs the modules of some classes, and the config's `entities`. Node runs the same code only once. */
export async function runDeclarations(
  app: App,
  classes: readonly ClassInfo[],
  outputFolder: string,
): Promise<{ types: readonly Class[]; fluent: readonly Layer[]; inputs: readonly string[] }> {
  const hasFluent = app.configOptions.some(({ name = 'entities' }) => name === 'entities')
  if (classes.length === 0 && !hasFluent) return { types: [], fluent: [], inputs: [] }

  const references = classes.map((info) => app.symbols.referenceToClass(info)!)
  const entry = [
    ...references.map(
      ({ module, exportName }, index) =>
        `import { ${exportName} as class${index} } from ${JSON.stringify(module)}`,
    ),
    hasFluent ? `export * as config from ${JSON.stringify(app.configFile)}` : '',
    `export const types = [${references.map((_, index) => `class${index}`).join()}]`,
  ].join('\n')
  const texts = configWith(app, (option) => option === 'entities')
  texts.set(app.rowsFile, app.program.textOf(app.rowsFile) + ANY_OTHER_ROW)

  const { exports, inputs } = await runCode<{
    types: Class[]
    config?: { default?: AppOptions }
  }>(app, entry, outputFolder, { texts, references })
  return { types: exports.types, fluent: fluentLayers(exports.config?.default), inputs }
}
