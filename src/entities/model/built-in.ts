import type { EntityDefinition, FieldDefinition, Layer } from './definition.js'
import { identityEntities } from './identity.js'
import { lastSegment } from './names.js'

export const OPTION_ENTITY = 'Dotwire.Option'

const OPTION: EntityDefinition = {
  name: OPTION_ENTITY,
  table: 'dotwire_options',
  hasImplicitKey: true,
  displayProperty: 'label',
  sort: 'name,order,label',
  fields: [
    { name: 'name', required: true, notEmpty: true, indexed: true, display: { name: 'List' } },
    { name: 'label', required: true, notEmpty: true },
    { name: 'value' },
    { name: 'order', type: 'int' },
  ],
}

/** Dotwire's own entities, the options only if the model refers to them. It is the lowest layer. */
export function builtInLayer(layers: readonly Layer[]): Layer {
  const entities = layers.flatMap((layer) => layer.entities ?? [])
  const mentions = entities.flatMap(({ name, parent, origin, relations = [], fields = [] }) => [
    { name, origin },
    { name: parent, origin },
    ...relations.map((relation) => ({ name: relation.entity, origin: relation.origin })),
    ...fields.map((field) => ({ name: entityNamedBy(field), origin: field.origin })),
  ])
  const options = mentions.find(({ name }) => name === OPTION_ENTITY)
  // One has no place of its own, so its problems show where it is first mentioned.
  const placed = (entity: EntityDefinition) => {
    const isMeant = (name = '') => lastSegment(name) === lastSegment(entity.name)
    return { ...entity, origin: mentions.find(({ name }) => isMeant(name))?.origin }
  }
  const hasPasswords = layers.findLast(({ users }) => users)?.users !== 'external'
  return {
    entities: [
      ...(options ? [{ ...OPTION, origin: options.origin }] : []),
      ...identityEntities(hasPasswords).map(placed),
    ],
  }
}

function entityNamedBy({ references, optionList, typeName }: FieldDefinition): string | undefined {
  if (references) return typeof references === 'string' ? references : references.entity
  return optionList ? OPTION_ENTITY : typeName
}
