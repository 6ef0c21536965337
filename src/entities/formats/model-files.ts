import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Layer } from '../model/definition.js'
import { reportingTo, type ModelProblem, type Report } from '../model/problems.js'
import { readText } from './text-file.js'

export { seedFilesIn } from './seed-files.js'
export { originText } from './text-file.js'

/** From the app's folder. Where there are several, a later one counts more. */
export const MODEL_FILES: readonly string[] = ['ninjadog.json', 'model.json', '_Dynamic/model.json']

/** A file with errors gives no layer. */
export function readModelFiles(root: string): { layers: Layer[]; problems: ModelProblem[] } {
  const problems: ModelProblem[] = []
  const files = MODEL_FILES.filter((file) => existsSync(join(root, file)))
  const layers = files.flatMap((file) => readModelFile(root, file, reportingTo(problems)) ?? [])
  return { layers, problems }
}

export function readModelFile(root: string, file: string, report: Report): Layer | undefined {
  const text = readText(root, file, report, { origin: { file, start: 0, end: 0 } })
  return text === undefined ? undefined : {}
}
