/** The first phase: a file has to fit its format's JSON Schema before it is read as a model. */
import { createRequire } from 'node:module'
import type { Ajv, ErrorObject } from 'ajv'
import type { Report } from '../model/problems.js'
import type { Json } from './json.js'
import { reportSchemaFaults, type Fault } from './schema-faults.js'

export type Format = 'ninjadog' | 'model'

let validator: Ajv | undefined

/** On first use, so that a running app, which has no file to check, never loads it. */
function loadValidator(): Ajv {
  const require = createRequire(import.meta.url)
  const { Ajv: Validator } = require('ajv') as { Ajv: typeof Ajv }
  const ajv = new Validator({ allErrors: true, verbose: true, strictTypes: false, meta: false })
  for (const name of ['common', 'ninjadog', 'model']) {
    const file = `${name}.schema.json`
    ajv.addSchema(require(`../../../schemas/${file}`) as object, file, undefined, false)
  }
  return ajv
}

/** A choice in another letter case passes, and is respelled in place as the schema has it. */
export function fitsSchema(json: Json, format: Format, report: Report): boolean {
  validator ??= loadValidator()
  const validate = validator.getSchema(`${format}.schema.json`)!
  let faults: Fault[]
  // A respelled choice can bring more of the schema into play, as a validator's type does.
  do {
    void validate(json.value)
    faults = (validate.errors ?? []).map((error) => ({ error, ...placeOf(error, json) }))
  } while (faults.filter(respell).length > 0)
  reportSchemaFaults(faults, report)
  return faults.length === 0
}

function placeOf({ instancePath }: ErrorObject, root: Json): Omit<Fault, 'error'> {
  let place: Omit<Fault, 'error'> = { at: root }
  for (const token of instancePath.split('/').slice(1)) {
    const key = token.replaceAll('~1', '/').replaceAll('~0', '~')
    const parent = place.at.as<Record<string | number, unknown>>()
    place = { parent, at: parent.get(Array.isArray(parent.value) ? Number(key) : key) }
  }
  return place
}

function respell({ error, at, parent }: Fault): boolean {
  if (error.keyword !== 'enum' || typeof at.value !== 'string') return false
  const written = at.value.toLowerCase()
  const choice = (error.schema as string[]).find((it) => it.toLowerCase() === written)
  if (choice !== undefined) parent!.value[at.name] = choice
  return choice !== undefined
}
