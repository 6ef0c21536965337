/** Reads what both formats spell alike, which `common.schema.json` describes. */
import type { EntityDefinition, FieldDefinition, RelationDefinition } from '../model/definition.js'
import type {
  EntityOptions,
  FieldOptions,
  RelationKind,
  RelationOptions,
} from '../model/options.js'
import { invalidOption, type Report } from '../model/problems.js'
import type { Json } from './json.js'

const ENTITY_OPTIONS = [
  'access',
  'owned',
  'operations',
  'sort',
  'softDelete',
  'audited',
  'exportable',
  'importable',
  'displayProperty',
  'indexes',
  'plural',
  'table',
  'reference',
  'renamedFrom',
] as const

const FIELD_OPTIONS = [
  'indexed',
  'serverOnly',
  'hidden',
  'createOnly',
  'writeOnly',
  'roles',
  'owner',
  'inLists',
  'inExports',
  'optionList',
  'accept',
  'column',
  'renamedFrom',
] as const

const RELATION_OPTIONS = [
  'foreignKey',
  'required',
  'onDelete',
  'inverse',
  'through',
  'renamedFrom',
] as const

const KINDS = {
  OneToOne: 'oneToOne',
  OneToMany: 'oneToMany',
  ManyToOne: 'manyToOne',
  ManyToMany: 'manyToMany',
  OneWay: 'manyToOne',
  ManyWay: 'manyToMany',
} satisfies Record<string, RelationKind>

interface Relationship extends Pick<RelationOptions, (typeof RELATION_OPTIONS)[number]> {
  relatedEntity: string
  type?: keyof typeof KINDS
  relationshipType?: keyof typeof KINDS
}

export interface SharedEntity extends Pick<EntityOptions, (typeof ENTITY_OPTIONS)[number]> {
  relationships?: Record<string, Relationship>
  seedData?: string | Record<string, unknown>[]
}

export interface SharedProperty extends Pick<FieldOptions, (typeof FIELD_OPTIONS)[number]> {
  isKey?: boolean
  default?: unknown
}

export function sharedEntityOptions(entity: Json<SharedEntity>, report: Report) {
  return {
    ...pick(entity.value, ENTITY_OPTIONS),
    ...entity.located({ fields: 'properties', seed: 'seedData' }),
    relations: entity
      .get('relationships')
      .children()
      .map((relationship) => relationOf(relationship, report)),
    seed: seedOf(entity.get('seedData')),
  } satisfies Partial<EntityDefinition>
}

export const sharedFieldOptions = (property: Json<SharedProperty>): Partial<FieldDefinition> => ({
  ...pick(property.value, FIELD_OPTIONS),
  key: property.value.isKey,
  default: property.get('default').exact,
})

function relationOf(relationship: Json<Relationship>, report: Report): RelationDefinition {
  const type = agreed([relationship.get('type'), relationship.get('relationshipType')], report)
  return {
    ...pick(relationship.value, RELATION_OPTIONS),
    ...relationship.located({ entity: 'relatedEntity' }),
    name: relationship.name,
    kind: KINDS[type!],
    entity: relationship.value.relatedEntity,
  }
}

function seedOf(seed: Json<SharedEntity['seedData']>): EntityDefinition['seed'] {
  if (!Array.isArray(seed.value)) return seed.value
  const rows = seed.as<Record<string, unknown>[]>().children()
  return rows.map((row) => ({ ...row.located(), values: row.exact as Record<string, unknown> }))
}

/** Those that are given. Null says as little as a key that is left out. */
export const pick = <Options, Key extends keyof Options>(options: Options, keys: readonly Key[]) =>
  Object.fromEntries(
    keys.filter((key) => options[key] != null).map((key) => [key, options[key]]),
  ) as Pick<Options, Key>

/** The value of a setting that has two spellings. */
export function agreed<Value>([one, other]: readonly [Json<Value>, Json<Value>], report: Report) {
  if (one.node && other.node && one.value !== other.value) {
    const message = `This contradicts ${one.origin!.path}, which is the same setting.`
    report(invalidOption(message, 'Keep one of the two.'), other)
  }
  return one.value ?? other.value
}
