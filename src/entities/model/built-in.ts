import type { EntityDefinition, FieldDefinition, Layer } from './definition.js'

export const OPTION_ENTITY = 'Dotwire.Option'
export const USER_ENTITY = 'Volo.Abp.Identity.IdentityUser'
export const TEAM_ENTITY = 'Dotwire.IdentityTeam'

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

const USER: EntityDefinition = {
  name: USER_ENTITY,
  table: 'dotwire_users',
  hasImplicitKey: true,
  displayProperty: 'userName',
  fields: [{ name: 'userName', required: true, notEmpty: true, unique: true }],
}

const TEAM: EntityDefinition = {
  name: TEAM_ENTITY,
  table: 'dotwire_teams',
  hasImplicitKey: true,
  fields: [{ name: 'name', required: true, notEmpty: true, unique: true }],
}

/** Dotwire's own entities, as far as the model refers to them. It is the lowest layer. */
export function builtInLayer(layers: readonly Layer[]): Layer {
  const entities = layers.flatMap((layer) => layer.entities ?? [])
  const mentions = entities.flatMap(
    ({ name, parent, origin, owned, relations = [], fields = [] }) => [
      ...(owned || fields.some(({ owner }) => owner) ? [USER_ENTITY, TEAM_ENTITY] : []).map(
        (name) => ({ name, origin }),
      ),
      { name, origin },
      { name: parent, origin },
      ...relations.map((relation) => ({ name: relation.entity, origin: relation.origin })),
      ...fields.map((field) => ({ name: entityNamedBy(field), origin: field.origin })),
    ],
  )
  // It has no place of its own, so its problems show where it is first mentioned.
  const ifMentioned = (entity: EntityDefinition, isMeant: (name: string) => boolean) => {
    const mention = mentions.find(({ name }) => name !== undefined && isMeant(name))
    return mention ? [{ ...entity, origin: mention.origin }] : []
  }
  return {
    entities: [
      ...ifMentioned(OPTION, (name) => name === OPTION_ENTITY),
      ...ifMentioned(TEAM, (name) => name === TEAM_ENTITY),
      ...ifMentioned(USER, (name) => /(^|\.)IdentityUser$/i.test(name)),
    ],
  }
}

function entityNamedBy({ references, optionList, typeName }: FieldDefinition): string | undefined {
  if (references) return typeof references === 'string' ? references : references.entity
  return optionList ? OPTION_ENTITY : typeName
}
