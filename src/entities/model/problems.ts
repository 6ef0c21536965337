/** The catalogue of what can be wrong with a model. The NINJ codes are Ninjadog's. */
import { inspect } from 'node:util'
import { didYouMean } from '../../common/suggest.js'
import type { Located, Origin } from './definition.js'

export interface ModelProblem {
  readonly code: string
  readonly severity: 'error' | 'warning'
  /** What happened. */
  readonly message: string
  /** What to write instead. */
  readonly hint: string
  readonly origin?: Origin
}

/** Notes a problem at a definition, or at one of its options. A lookup that fails can return it. */
export type Report = (problem: ModelProblem, at?: Located, option?: string) => undefined

export const reportingTo =
  (problems: ModelProblem[]): Report =>
  (problem, at, option) =>
    void problems.push({ ...problem, origin: at?.origins?.[option ?? ''] ?? at?.origin })

const entry =
  (severity: ModelProblem['severity']) =>
  <Details extends unknown[]>(
    code: string,
    word: (...details: Details) => readonly [message: string, hint: string],
  ) =>
  (...details: Details): ModelProblem => {
    const [message, hint] = word(...details)
    return { code, severity, message, hint }
  }

export const error = entry('error')
export const warning = entry('warning')

export const notOneKey = error('NINJ001', (entity: string, count: number) => [
  `${entity} needs exactly one key, and has ${count || 'none'}.`,
  'Mark one property as the key.',
])

export const unknownEntity = error(
  'NINJ002',
  (subject: string, name: string, known: readonly string[]) => [
    `${subject} refers to the entity ${name}, which is not defined.`,
    didYouMean(name, known, 'Define it, or remove the reference.'),
  ],
)

export const ambiguousName = error('NINJ002', (name: string, candidates: readonly string[]) => [
  `${name} could mean ${candidates.join(' or ')}.`,
  'Write more of the dotted name.',
])

export const unknownType = error(
  'NINJ005',
  (field: string, name: string, known: readonly string[]) => [
    `${field} has the type ${name}, which is neither built in, an enum nor an entity.`,
    didYouMean(name, known, 'Define it among the enums.'),
  ],
)

export const unnamedEnum = error('NINJ005', (field: string) => [
  `${field} is an enum, but does not say which.`,
  'Name one of the enums: a model.json does that with enumType.',
])

export const unstorableType = error('NINJ005', (field: string, type: string) => [
  `${field} has the type ${type}, which cannot be stored.`,
  'Make that an @Entity, or give the member @Column({ stored: false }).',
])

export const typeMismatch = error('NINJ005', (field: string, type: string, memberType: string) => [
  `${field} is given the type ${type}, but its class declares it as ${memberType}.`,
  'Change one of the two.',
])

export const lengthsCrossed = error('NINJ006', (field: string, least: number, most: number) => [
  `${field} has to be at least ${least} characters long, but at most ${most}.`,
  'Swap the two lengths.',
])

export const limitsCrossed = error('NINJ007', (field: string, least: number, most: number) => [
  `${field} has to be at least ${least}, but at most ${most}.`,
  'Swap the two limits.',
])

export const notPascalCase = warning('NINJ008', (name: string, better: string) => [
  `The entity name ${name} is not in PascalCase.`,
  `Call it ${better}.`,
])

export const repeatedEnumMember = warning('NINJ009', (name: string, member: string) => [
  `The enum ${name} has ${member} more than once.`,
  'Remove the repeat.',
])

export const invalidName = error('name_invalid', (name: string) => [
  `"${name}" cannot be used as a name.`,
  'Use letters, digits and underscores, and start with a letter.',
])

/** Two things would share a name, a route, a table or a column. */
export const nameTaken = error('name_taken', (first: string, second: string, shared: string) => [
  `${first} and ${second} would share ${shared}.`,
  'Rename one of them.',
])

/** A sort, an index or a display property names no stored field. */
export const unknownMember = error(
  'member_unknown',
  (subject: string, name: string, entity: string, known: readonly string[]) => [
    `${subject} names ${name}, which is no stored field of ${entity}.`,
    didYouMean(name, known, `It has ${known.join(', ')}.`),
  ],
)

/** Options contradict each other, or the field's type. */
export const invalidOption = error('option_invalid', (message: string, hint: string) => [
  message,
  hint,
])

/** A relation's foreign key is unclear or unsuitable. */
export const invalidRelation = error('relation_invalid', (message: string, hint: string) => [
  message,
  hint,
])

export const unknownSeedField = error(
  'NINJ003',
  (entity: string, name: string, known: readonly string[]) => [
    `The seed data of ${entity} has ${name}, which is none of its stored properties.`,
    didYouMean(name, known, `It has ${known.join(', ')}.`),
  ],
)

export const unreadableSeedValue = warning(
  'NINJ004',
  (field: string, value: unknown, form: string) => [
    `${field} cannot be ${typeof value === 'string' ? `"${value}"` : inspect(value)}, so this seed row is skipped.`,
    `Write ${form}.`,
  ],
)

export const missingSeedValue = warning('NINJ004', (field: string) => [
  `${field} needs a value, so this seed row is skipped.`,
  'Give it one.',
])

export const repeatedSeedValue = warning('NINJ010', (entity: string, values: readonly string[]) => [
  `An earlier seed row of ${entity} has ${values.join(' and ')} too, so this one is skipped.`,
  'Change or remove one of the two.',
])

export const unknownPermission = error(
  'permission_unknown',
  (subject: string, name: string, known: readonly string[]) => [
    `${subject} needs the permission ${name}, which does not exist.`,
    didYouMean(name, known, "Add it to the model's permissions."),
  ],
)
