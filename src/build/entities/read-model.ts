import type { App } from '../../compiler/app/app.js'
import { hasErrors, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { declarationsFailed } from '../../compiler/diagnostics/entities.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import { inPriority } from '../../entities/declare/built-model.js'
import type { EntityClass } from '../../entities/declare/class-layers.js'
import { originText, seedFilesIn } from '../../entities/formats/model-files.js'
import type { Layer, SeedFile } from '../../entities/model/definition.js'
import type { Model } from '../../entities/model/model.js'
import { reportingTo, type ModelProblem } from '../../entities/model/problems.js'
import { resolveModel } from '../../entities/model/resolve.js'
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

/** A model, and what a built app needs to come to the same one. */
export interface AppModel {
  readonly model: Model
  readonly classes: readonly (EntityClass & { readonly info: ClassInfo })[]
  readonly files: readonly Layer[]
  readonly seeds: Readonly<Record<string, SeedFile | undefined>>
}

export interface Reading {
  /** Absent if there are errors, and in an app without entities. */
  readonly found?: AppModel
  readonly diagnostics: readonly Diagnostic[]
  readonly inputs: readonly string[]
}

export async function readModel(
  app: App,
  json: { layers: readonly Layer[]; problems: readonly ModelProblem[] },
  outputFolder: string,
): Promise<Reading> {
  const problems = [...json.problems]
  const reported = () => problems.map((problem) => diagnosticOf(problem, app))
  // Without a file's layer, all that refers to it would be an error of its own.
  if (hasErrors(reported())) return { diagnostics: reported(), inputs: [] }

  const code = await readDeclarations(app, outputFolder)
  const { classes = [], fluent = [], inputs = [] } = code
  if (code.diagnostics.length > 0)
    return { diagnostics: [...reported(), ...code.diagnostics], inputs }
  if (classes.length + json.layers.length + fluent.length === 0) return { diagnostics: [], inputs }

  const seeds: Record<string, SeedFile | undefined> = {}
  const seedFiles = seedFilesIn(app.root, reportingTo(problems))
  const { model, problems: unresolved } = resolveModel(
    inPriority(classes, json.layers, fluent),
    (path, owner) => (seeds[path] = seedFiles(path, owner)),
  )
  problems.push(...unresolved)
  const diagnostics = reported()
  const found = model && { model, classes, files: json.layers, seeds }
  return {
    found: hasErrors(diagnostics) ? undefined : found,
    diagnostics,
    inputs: [...inputs, ...Object.keys(seeds).map((path) => `${app.root}/${path}`)],
  }
}

async function readDeclarations(app: App, outputFolder: string) {
  if (!importsEntities(app)) return { diagnostics: [] }
  const decorated = decoratedClasses(app)
  let ran
  try {
    ran = await runDeclarations(app, decorated, outputFolder)
  } catch (error) {
    if (isBundlingError(error)) return { diagnostics: diagnosticsOf(error, app) }
    return { diagnostics: [failure(error, app, decorated)] }
  }

  const { types, fluent, inputs } = ran
  const all = [
    ...decorated.map((info, index) => ({ info, type: types[index]! })),
    ...configuredClasses(app, fluent, decorated),
  ]
  const isEntity = ({ id, place }: ClassInfo) =>
    place.fileName === app.rowsFile || all.some(({ info }) => info.id === id)
  return {
    classes: all.map(({ info, type }) => ({
      info,
      class: type,
      shape: shapeOf(info, isEntity, app),
    })),
    fluent: withOrigins(fluent, app),
    inputs,
    diagnostics: all.flatMap(({ info }) => checkClass(info, app)),
  }
}

/** At the app's innermost line that the stack names. */
function failure(error: unknown, app: App, [first]: readonly ClassInfo[]): Diagnostic {
  const problem = declarationsFailed(error instanceof Error ? error.message : String(error))
  const frames = String((error as Error | undefined)?.stack).matchAll(/([^\s(]+):(\d+):(\d+)/g)
  const [, fileName, line, column] = [...frames].find(([, it]) => app.files.includes(it!)) ?? []
  if (!fileName)
    return first
      ? app.diagnosticAt(first.place, problem)
      : app.diagnosticInConfig('entities', problem)
  const text = app.program.textOf(fileName)
  const start =
    text.split('\n', Number(line) - 1).join('\n').length + Number(column) - Number(line === '1')
  return app.diagnosticAt({ fileName, text, span: { start, end: start } }, problem)
}

function diagnosticOf({ origin, ...problem }: ModelProblem, app: App): Diagnostic {
  if (!origin) return app.diagnosticInConfig('entities', problem)
  const message = origin.path ? `${origin.path}: ${problem.message}` : problem.message
  const place = { fileName: `${app.root}/${origin.file}`, text: originText(app.root, origin.file) }
  return app.diagnosticAt({ ...place, span: origin }, { ...problem, message })
}
