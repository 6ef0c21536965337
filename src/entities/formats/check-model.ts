import { basename, dirname, resolve } from 'node:path'
import { remembered } from '../../common/remembered.js'
import { reportingTo, type ModelProblem } from '../model/problems.js'
import { resolveModel } from '../model/resolve.js'
import { checkScripts } from '../scripts/check.js'
import { readModelFile } from './model-files.js'
import { seedFilesIn } from './seed-files.js'
import { originText } from './text-file.js'

/** One problem of a model file or a seed file. */
export interface ModelDiagnostic {
  /** Such as `SCHEMA` or `NINJ002`. */
  readonly code: string
  /** A model with an error starts nothing. */
  readonly severity: 'error' | 'warning'
  /** What happened. */
  readonly message: string
  /** What to write instead. */
  readonly hint: string
  /** The model file or one of its seed files, from the app's folder. */
  readonly file: string
  /** Such as `$.entities.Order.properties`. A place in a CSV file has none. */
  readonly path?: string
  /** From 1. */
  readonly line: number
  /** From 1. */
  readonly column: number
}

/** What `checkModel` has found. */
export interface ModelCheck {
  /** Warnings leave a model valid. */
  readonly isValid: boolean
  /** In the order of the file, and then of its seed files. */
  readonly problems: readonly ModelDiagnostic[]
}

/**
 * Checks a `ninjadog.json` or a `model.json` on its own, with its seed files. A file of another
 * name is told by its shape. For a model that builds on classes, use `dotwire check`.
 *
 * @example
 * checkModel('shop/ninjadog.json').problems
 * // [{ code: 'NINJ001', path: '$.entities.Order.properties', line: 9, column: 7, ... }]
 */
export function checkModel(path: string): ModelCheck {
  const folder = dirname(resolve(path))
  const isNested = basename(folder) === '_Dynamic'
  const root = isNested ? dirname(folder) : folder
  const file = `${isNested ? '_Dynamic/' : ''}${basename(path)}`

  const found: ModelProblem[] = []
  const report = reportingTo(found)
  const layer = readModelFile(root, file, report)
  const { model, problems: ofModel = [] } = layer
    ? resolveModel([layer], seedFilesIn(root, report))
    : {}
  if (model) found.push(...checkScripts(model, () => [{ file, text: originText(root, file) }]))

  const texts = new Map<string, string>()
  const problems = [...found, ...ofModel].map(({ origin = { file, start: 0, end: 0 }, ...it }) => {
    const text = remembered(texts, origin.file, () => originText(root, origin.file))
    const lines = text.slice(0, origin.start).split('\n')
    const position = { line: lines.length, column: lines.at(-1)!.length + 1 }
    return { ...it, file: origin.file, path: origin.path, ...position }
  })
  const files = [file, ...texts.keys()]
  problems.sort(
    (a, b) =>
      files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
  )
  return { isValid: problems.every(({ severity }) => severity !== 'error'), problems }
}
