import { linearRegex } from './linear-regex.js'

export type RouteValue = string | number | boolean | bigint

/** Gives the parameter's value, or `undefined` if the text does not qualify. */
type Constraint = (text: string) => RouteValue | undefined

export interface RouteParameter {
  readonly name: string
  readonly isOptional: boolean
  readonly constraint?: Constraint
}

/** One part between slashes. A parameter may have fixed text around it, as in `page-{number}`. */
export interface RouteSegment {
  readonly prefix: string
  readonly parameter?: RouteParameter
  readonly suffix: string
}

const matching =
  (pattern: Pick<RegExp, 'test'>): Constraint =>
  (text) =>
    pattern.test(text) ? text : undefined

const numeric =
  (pattern: RegExp, min: number, max: number): Constraint =>
  (text) =>
    pattern.test(text) && Number(text) >= min && Number(text) <= max ? Number(text) : undefined

const ofLength =
  (min: number, max: number): Constraint =>
  (text) =>
    text.length >= min && text.length <= max ? text : undefined

const INTEGER = /^-?\d+$/
const FRACTION = /^-?\d+(\.\d+)?$/
const { MAX_SAFE_INTEGER, MAX_VALUE } = Number

const CONSTRAINTS: Record<string, (...limits: number[]) => Constraint> = {
  alpha: () => matching(/^\p{L}+$/u),
  bool: () => (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : undefined),
  int: () => numeric(INTEGER, -MAX_SAFE_INTEGER, MAX_SAFE_INTEGER),
  posint: () => numeric(INTEGER, 0, MAX_SAFE_INTEGER),
  long: () => (text) => (/^-?\d{1,19}$/.test(text) ? BigInt(text) : undefined),
  float: () => numeric(FRACTION, -MAX_VALUE, MAX_VALUE),
  double: () => numeric(FRACTION, -MAX_VALUE, MAX_VALUE),
  // Left as text, so that it never passes through a float.
  decimal: () => matching(FRACTION),
  guid: () => matching(/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i),
  min: (min) => numeric(FRACTION, min, MAX_VALUE),
  max: (max) => numeric(FRACTION, -MAX_VALUE, max),
  range: (min, max) => numeric(FRACTION, min, max),
  length: (length) => ofLength(length, length),
  minlength: (min) => ofLength(min, Infinity),
  maxlength: (max) => ofLength(0, max),
}

/** Reads a pattern such as `orders/{id:int}`. What it throws completes "cannot be used: ...". */
export function parseRoutePattern(pattern: string): RouteSegment[] {
  const segments = pattern === '' ? [] : pattern.split('/').map(parseSegment)
  const names = segments.flatMap(({ parameter }) => parameter?.name ?? [])
  const repeated = names.find((name, index) => names.indexOf(name) !== index)
  if (repeated) throw new Error(`it has two parameters named ${repeated}`)
  return segments
}

function parseSegment(text: string): RouteSegment {
  if (/^[^{}]+$/.test(text)) return { prefix: text, suffix: '' }
  const match = /^([^{}]*)\{([a-z]\w*)(\?)?(?::(\w+)(?:\((.*)\))?)?\}([^{}]*)$/i.exec(text)
  if (!match) throw new Error(`"${text}" is neither plain text nor text with one {parameter}`)

  const [, prefix = '', name = '', optional, constraintName, argument, suffix = ''] = match
  const constraint = constraintName ? parseConstraint(constraintName, argument) : undefined
  return { prefix, parameter: { name, isOptional: optional !== undefined, constraint }, suffix }
}

function parseConstraint(name: string, argument: string | undefined): Constraint {
  if (name === 'regex') return matching(linearRegex(argument ?? ''))
  const create = Object.hasOwn(CONSTRAINTS, name.toLowerCase()) && CONSTRAINTS[name.toLowerCase()]
  if (!create) {
    throw new Error(
      `${name} is none of the constraints ${Object.keys(CONSTRAINTS).join(', ')}, regex`,
    )
  }
  const limits = argument?.split(',').map(Number.parseFloat) ?? []
  if (limits.length !== create.length || limits.some(Number.isNaN)) {
    throw new Error(`the constraint ${name} takes ${create.length} number(s)`)
  }
  return create(...limits)
}
