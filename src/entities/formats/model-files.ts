import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Layer } from '../model/definition.js'
import { reportingTo, type ModelProblem, type Report } from '../model/problems.js'
import type { Json } from './json.js'
import { readModelJson } from './model-json.js'
import { readNinjadog } from './ninjadog.js'
import { parseJson } from './parse-json.js'
import { fitsSchema, type Format } from './schema-check.js'
import { readText } from './text-file.js'

/** From the app's folder. Where there are several, a later one counts more. */
export const MODEL_FILES: readonly string[] = ['ninjadog.json', 'model.json', '_Dynamic/model.json']

/** A file that cannot be read, or has SCHEMA errors, gives no layer. */
export function readModelFiles(root: string): { layers: Layer[]; problems: ModelProblem[] } {
  const problems: ModelProblem[] = []
  const files = MODEL_FILES.filter((file) => existsSync(join(root, file)))
  const layers = files.flatMap((file) => readModelFile(root, file, reportingTo(problems)) ?? [])
  return { layers, problems }
}

export function readModelFile(root: string, file: string, report: Report): Layer | undefined {
  const text = readText(root, file, report, { origin: { file, start: 0, end: 0 } })
  const json = text === undefined ? undefined : parseJson({ file, text }, report)
  if (!json) return undefined
  const format = formatOf(file, json)
  if (!fitsSchema(json, format, report)) return undefined
  const layer =
    format === 'ninjadog' ? readNinjadog(json.as(), report) : readModelJson(json.as(), report)
  // This drops the options that are undefined, as storing the layer in a build does.
  return JSON.parse(JSON.stringify(layer)) as Layer
}

/** By its name, or else by its shape: Ninjadog has a `config`, and its entities are no array. */
function formatOf(file: string, json: Json): Format {
  const name = basename(file, '.json')
  if (name === 'ninjadog' || name === 'model') return name
  const top = json.as<{ config?: unknown; entities?: unknown }>()
  return top.get('config').node || top.get('entities').node?.type === 'object'
    ? 'ninjadog'
    : 'model'
}
