/** Puts ajv's errors into words, one for each thing that there is to correct. */
import type { ErrorObject } from 'ajv'
import { closest, didYouMean } from '../../common/suggest.js'
import type { Report } from '../model/problems.js'
import type { Json } from './json.js'
import { schemaError } from './problems.js'

export interface Fault {
  readonly error: ErrorObject
  readonly at: Json
  readonly parent?: Json<Record<string | number, unknown>>
}

const TYPES: Record<string, string> = {
  string: 'text in quotes',
  integer: 'a whole number',
  number: 'a number',
  boolean: 'true or false',
  object: 'an object',
  array: 'an array',
  null: 'null',
}

export function reportSchemaFaults(all: readonly Fault[], report: Report): void {
  // These only repeat what the error around them, or inside them, says.
  const faults = all.filter(
    ({ error }) => error.keyword !== 'if' && !error.schemaPath.includes('/anyOf/'),
  )
  for (const ofOneValue of groupedByValue(faults)) {
    const { at } = ofOneValue[0]!
    const errors = ofOneValue.map(({ error }) => error)
    const meant = errors
      .filter(({ keyword }) => keyword === 'additionalProperties')
      .map((error) => reportUnknownKey(error, at, report))
    reportMissingKeys(errors, meant, at, report)
    const wrong = errors.find(({ keyword }) => !/^(additionalP.*|required|anyOf)$/.test(keyword))
    if (wrong) report(schemaError(...wordsFor(wrong, at)), at)
  }
}

function groupedByValue(faults: readonly Fault[]): Iterable<Fault[]> {
  const groups = new Map<string, Fault[]>()
  for (const fault of faults) {
    const { instancePath } = fault.error
    groups.set(instancePath, [...(groups.get(instancePath) ?? []), fault])
  }
  return groups.values()
}

/** Gives the key that was probably meant. */
function reportUnknownKey({ params, parentSchema }: ErrorObject, at: Json, report: Report) {
  const key = params['additionalProperty'] as string
  const known = Object.keys(parentSchema!['properties'] as object)
  const hint = didYouMean(key, known, `The keys here are ${known.join(', ')}.`)
  const origin = at.as<Record<string, unknown>>().get(key).keyOrigin
  report(schemaError(`The key "${key}" is not known here.`, hint), { origin })
  return closest(key, known)
}

/** One that is only misspelled has been reported already. The schemas use `anyOf` for nothing but a choice of keys. */
function reportMissingKeys(
  errors: readonly ErrorObject[],
  meant: readonly (string | undefined)[],
  at: Json,
  report: Report,
): void {
  const missing = errors
    .map(({ keyword, params, schema }) => {
      if (keyword === 'required') return [params['missingProperty'] as string]
      if (keyword !== 'anyOf') return []
      return (schema as { required: string[] }[]).flatMap(({ required }) => required)
    })
    .filter((keys) => keys.length > 0 && !keys.some((key) => meant.includes(key)))
    .map((keys) => keys.map((key) => `"${key}"`).join(' or '))
  if (missing.length === 0) return
  const hint = missing.length > 1 ? 'Add them.' : 'Add it.'
  report(schemaError(`${subjectOf(at)} lacks ${missing.join(' and ')}.`, hint), at)
}

function wordsFor(error: ErrorObject, at: Json): [message: string, hint: string] {
  const { keyword, schema, parentSchema, message } = error
  const cannotBe = `${subjectOf(at)} cannot be ${shown(at.value)}.`
  const write = (forms: readonly string[]) => `Write ${forms.join(' or ')}.`
  switch (keyword) {
    case 'type':
      return [cannotBe, write([schema as string | string[]].flat().map((type) => TYPES[type]!))]
    case 'enum': {
      const choices = schema as string[]
      const written = typeof at.value === 'string' ? at.value : ''
      return [cannotBe, didYouMean(written, choices, `The choices are ${choices.join(', ')}.`)]
    }
    case 'pattern':
      return [cannotBe, `Write it like ${(parentSchema!['examples'] as string[]).join(' or ')}.`]
    case 'minLength':
    case 'minItems':
      return [`${subjectOf(at)} is empty.`, 'Fill it in.']
    default:
      return [cannotBe, `It ${message}.`]
  }
}

function subjectOf({ steps }: Json): string {
  const [owner, last] = [steps.at(-2), steps.at(-1)]
  if (last === undefined) return 'The file'
  return typeof last === 'number' ? `Item ${last + 1} of "${owner}"` : `"${last}"`
}

function shown(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value)
  if (Array.isArray(value)) return 'an array'
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}
