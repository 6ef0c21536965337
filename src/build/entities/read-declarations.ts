import type { App } from '../../compiler/app/app.js'
import { thrownAt } from '../../compiler/app/thrown-at.js'
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { declarationsFailed } from '../../compiler/diagnostics/entities.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import type { EntityClass } from '../../entities/declare/class-layers.js'
import type { Layer } from '../../entities/model/definition.js'
import { diagnosticsOf, isBundlingError } from '../esbuild-errors.js'
import { shapeOf } from './class-shape.js'
import {
  checkClass,
  configuredClasses,
  decoratedClasses,
  importsEntities,
} from './entity-classes.js'
import { withOrigins } from './fluent-origins.js'
import { runDeclarations } from './run-declarations.js'

/** What an app's TypeScript says of its model. */
export interface Declarations {
  readonly classes: readonly (EntityClass & { readonly info: ClassInfo })[]
  readonly fluent: readonly Layer[]
  readonly diagnostics: readonly Diagnostic[]
  /** The files that were read for it. */
  readonly inputs: readonly string[]
}

const NOTHING: Declarations = { classes: [], fluent: [], diagnostics: [], inputs: [] }

export async function readDeclarations(app: App, outputFolder: string): Promise<Declarations> {
  if (!importsEntities(app)) return NOTHING
  const decorated = decoratedClasses(app)
  let ran
  try {
    ran = await runDeclarations(app, decorated, outputFolder)
  } catch (error) {
    return { ...NOTHING, diagnostics: diagnosticsOfFailure(error, app, decorated[0]) }
  }

  const { types, fluent, inputs } = ran
  const all = [
    ...decorated.map((info, index) => ({ info, class: types[index]! })),
    ...configuredClasses(app, fluent, decorated),
  ]
  const isEntity = ({ id, place }: ClassInfo) =>
    place.fileName === app.rowsFile || all.some(({ info }) => info.id === id)
  return {
    classes: all.map((it) => ({ ...it, shape: shapeOf(it.info, isEntity, app) })),
    fluent: withOrigins(fluent, app),
    diagnostics: all.flatMap(({ info }) => checkClass(info, app)),
    inputs,
  }
}

export function diagnosticsOfFailure(error: unknown, app: App, first?: ClassInfo): Diagnostic[] {
  if (isBundlingError(error)) return diagnosticsOf(error, app)
  const problem = declarationsFailed(error instanceof Error ? error.message : String(error))
  const place = thrownAt(error, app) ?? first?.place
  return [place ? app.diagnosticAt(place, problem) : app.diagnosticInConfig('entities', problem)]
}
