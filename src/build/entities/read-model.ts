import { posix } from 'node:path'
import type { App } from '../../compiler/app/app.js'
import { hasErrors, type Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { inPriority } from '../../entities/declare/built-model.js'
import { seedFilesIn } from '../../entities/formats/seed-files.js'
import { originText } from '../../entities/formats/text-file.js'
import type { Layer, SeedFile } from '../../entities/model/definition.js'
import type { Model } from '../../entities/model/model.js'
import { reportingTo, type ModelProblem } from '../../entities/model/problems.js'
import { resolveModel } from '../../entities/model/resolve.js'
import { checkScripts, type Sources } from '../../entities/scripts/check.js'
import { diagnosticsOfFailure, readDeclarations, type Declarations } from './read-declarations.js'

/** A model, and what a built app needs to come to the same one. */
export interface AppModel extends Pick<Declarations, 'classes' | 'fluent'> {
  readonly model: Model
  readonly files: readonly Layer[]
  readonly seeds: Readonly<Record<string, SeedFile | undefined>>
}

interface Reading extends Omit<Declarations, 'classes'> {
  /** Absent if there are errors, and in an app without entities. */
  readonly found?: AppModel
}

export async function readModel(
  app: App,
  json: { layers: readonly Layer[]; problems: readonly ModelProblem[] },
  outputFolder: string,
): Promise<Reading> {
  const problems = [...json.problems]
  const reported = () => problems.map((problem) => diagnosticOf(problem, app))
  // Without a file's layer, all that refers to it would be an error of its own.
  if (hasErrors(reported())) return { diagnostics: reported(), fluent: [], inputs: [] }

  const code = await readDeclarations(app, outputFolder)
  const { classes, fluent } = code
  const isEmpty = classes.length + json.layers.length + fluent.length === 0
  if (isEmpty || code.diagnostics.length > 0)
    return { ...code, diagnostics: [...reported(), ...code.diagnostics] }

  const seeds: Record<string, SeedFile | undefined> = {}
  const seedFiles = seedFilesIn(app.root, reportingTo(problems))
  let model: Model | undefined
  try {
    const layers = inPriority(classes, json.layers, fluent)
    const resolved = resolveModel(layers, (path, owner) => (seeds[path] = seedFiles(path, owner)))
    model = resolved.model
    problems.push(...resolved.problems)
  } catch (error) {
    // Code has not been type-checked yet, so its options may be anything.
    if (classes.length + fluent.length === 0) throw error
    return { ...code, diagnostics: diagnosticsOfFailure(error, app, classes[0]?.info) }
  }
  if (model) problems.push(...checkScripts(model, scriptSourcesIn(app)))
  const diagnostics = reported()
  const found = model && { model, classes, files: json.layers, fluent, seeds }
  const inputs = [...code.inputs, ...Object.keys(seeds).map((path) => `${app.root}/${path}`)]
  return { found: hasErrors(diagnostics) ? undefined : found, fluent, diagnostics, inputs }
}

/** A script from code may be in any module, such as one that only exports it. */
const scriptSourcesIn =
  (app: App): Sources =>
  (origin) =>
    (origin?.path ? [origin.file] : app.files.map((it) => posix.relative(app.root, it))).map(
      (file) => ({ file, text: originText(app.root, file) }),
    )

function diagnosticOf({ origin, ...problem }: ModelProblem, app: App): Diagnostic {
  if (!origin) return app.diagnosticInConfig('entities', problem)
  const message = origin.path ? `${origin.path}: ${problem.message}` : problem.message
  const place = { fileName: `${app.root}/${origin.file}`, text: originText(app.root, origin.file) }
  return app.diagnosticAt({ ...place, span: origin }, { ...problem, message })
}
