import type { AppReference } from '../../compiler/app/app-symbols.js'
import type { App } from '../../compiler/app/app.js'
import { identifierOf } from '../../entities/generate/declarations.js'
import type { AppModel } from './read-model.js'

/** The part of the app's entry module that exports its `extension`. */
export type ExtensionEntry = (use: (reference: AppReference) => string) => string

export function modelEntry(app: App, { model, classes, files, seeds }: AppModel): ExtensionEntry {
  const own = classes.map(({ info, shape }) => ({ shape, at: app.symbols.referenceToClass(info)! }))
  const derived = model.entities
    .filter(({ name }) => app.usesRows && !classes.some(({ info }) => info.name === name))
    .map(({ name }) => ({ name, at: { module: app.rowsFile, exportName: identifierOf(name) } }))
    .filter(({ at }) => app.program.exportsOf(at.module).some((it) => it.name === at.exportName))

  return (use) => `import { entityExtension } from 'dotwire:internal/entities/extension.js'
import { modelFor } from 'dotwire:internal/entities/declare/built-model.js'
export const extension = entityExtension(modelFor({
  classes: [${own.map(({ at, shape }) => `{ class: ${use(at)}, shape: ${embedded(shape)} }`).join()}],
  files: ${embedded(files)},
  seeds: ${embedded(seeds)},
  rows: { ${derived.map(({ name, at }) => `${JSON.stringify(name)}: ${use(at)}`).join()} },
}))`
}

/** These hold the user's own data, in which `origin` may mean anything. */
const VERBATIM = new Set(['values', 'default', 'cors', 'display'])

function withoutOrigins(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutOrigins)
  if (typeof value !== 'object' || value === null) return value
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => key !== 'origin' && key !== 'origins')
      .map(([key, inner]) => [key, VERBATIM.has(key) ? inner : withoutOrigins(inner)]),
  )
}

/** Parsed, since V8 does that faster, and since `__proto__` in a literal is no key. */
const embedded = (value: object): string =>
  `JSON.parse(${JSON.stringify(JSON.stringify(withoutOrigins(value)))})`
