/** The TypeScript for entities that have no class of their own. */

import { leadsToOne } from '../model/lookup.js'
import type { Entity, Field, Model, Relation, ValueType } from '../model/model.js'
import type { FieldType } from '../model/options.js'
import { itemOf } from '../model/value-types.js'
import { enumNamesOf, enumText, identifierOf } from './declarations.js'

/** Qualified, since an entity may be called `Date` or `Decimal`. */
const TYPES: Record<
  Exclude<FieldType, 'enum' | 'list'>,
  readonly [type: string, blank?: string]
> = {
  string: ['string', "''"],
  guid: ['string', "''"],
  int: ['number', '0'],
  double: ['number', '0'],
  long: ['bigint', 'BigInt(0)'],
  decimal: ['dotwire.Decimal', 'new dotwire.Decimal(0)'],
  boolean: ['boolean', 'false'],
  dateTime: ['globalThis.Date'],
  date: ['dotwire.DateOnly'],
  time: ['dotwire.TimeOnly'],
  binary: ['globalThis.Uint8Array'],
  file: ['entities.EntityFile'],
  image: ['entities.EntityFile'],
}

const HEAD = `// Derived from the model by every build. Import it as '#rows', and do not edit it.
import * as dotwire from 'dotwire'
import * as entities from 'dotwire/entities'
`

/**
 * @param modules For each entity with a class of its own: the type of its rows.
 * @param exported The enums that the app has no TypeScript for. Views find enums by name, so the others' copies stay private.
 */
export function rowClassesText(
  model: Model,
  modules: ReadonlyMap<Entity, string>,
  exported: readonly string[],
): string {
  const enums = enumNamesOf(model)
  const typeOf = ({ type, itemType, enum: definition }: ValueType): string => {
    if (type === 'list') return `${typeOf({ type: itemType!, enum: definition })}[]`
    return type === 'enum' ? enums.get(definition!)! : TYPES[type][0]
  }
  const fieldText = (field: Field) => {
    const type = `${typeOf(field)}${field.isRequired ? '' : ' | null'}`
    const initial = initialOf(field, typeOf)
    return initial ? `${field.name}: ${type} = ${initial}` : `${field.name}!: ${type}`
  }
  const relationText = (relation: Relation) => {
    const type = modules.get(relation.target) ?? identifierOf(relation.target.name)
    return `${relation.name}: ${type}${leadsToOne(relation) ? ' | null = null' : '[] = []'}`
  }
  const classText = (entity: Entity) => {
    const relations = entity.relations.filter(isOnRows).map(relationText)
    const lines = [...entity.fields.map(fieldText), ...relations].map((line) => `  ${line}\n`)
    return `export class ${identifierOf(entity.name)} {\n${lines.join('')}}\n`
  }
  return [
    HEAD,
    ...[...enums].map(([definition, name]) =>
      enumText(name, definition, exported.includes(definition.name)),
    ),
    ...model.entities.filter((entity) => !modules.has(entity)).map(classText),
  ].join('\n')
}

const isOnRows = ({ isDeclared, kind }: Relation): boolean => isDeclared || kind === 'reference'

/** What a new row shows in a form. What users cannot read starts out unsaid, so that saving keeps it. */
function initialOf(field: Field, typeOf: (type: ValueType) => string): string | undefined {
  if (!field.allows.read) return undefined
  // This is how a row whose key users type is known to be new.
  if (field.managed === 'version') return '0'
  if (field.default != null) return valueText(field.default, field, typeOf)
  if (!field.isRequired) return 'null'
  if (field.type === 'list') return '[]'
  if (field.type !== 'enum') return TYPES[field.type][1]
  const [first] = field.enum!.members
  return first && valueText(first.value, field, typeOf)
}

function valueText(
  value: unknown,
  type: ValueType,
  typeOf: (type: ValueType) => string,
): string | undefined {
  if (type.type === 'list') {
    const item = itemOf(type)
    return `[${(value as unknown[]).map((it) => valueText(it, item, typeOf)).join(', ')}]`
  }
  if (type.type === 'long') return `BigInt('${value as bigint}')`
  const json = JSON.stringify(value)
  if (type.type === 'enum') return `${json} as ${typeOf(type)}`
  if (type.type === 'date' || type.type === 'time') return `${typeOf(type)}.parse(${json})`
  if (type.type === 'dateTime' || type.type === 'decimal') return `new ${typeOf(type)}(${json})`
  return typeof value === 'object' ? undefined : json
}
