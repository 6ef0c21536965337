import type { EntityDefinition, Layer } from './definition.js'

export const OPTION_ENTITY = 'Dotwire.Option'
export const USER_ENTITY = 'Volo.Abp.Identity.IdentityUser'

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

/** Dotwire's own entities, as far as the model refers to them. It is the lowest layer. */
export function builtInLayer(layers: readonly Layer[]): Layer {
  const entities = layers.flatMap((layer) => layer.entities ?? [])
  const fields = entities.flatMap((entity) => entity.fields ?? [])
  const named = [
    ...entities.flatMap(({ name, relations = [] }) => [name, ...relations.map((it) => it.entity)]),
    ...fields.map(({ references }) =>
      typeof references === 'object' ? references.entity : references,
    ),
  ]
  const hasOptions = fields.some(({ optionList }) => optionList) || named.includes(OPTION_ENTITY)
  const hasUsers = named.some((name) => name && /(^|\.)IdentityUser$/i.test(name))
  return { entities: [...(hasOptions ? [OPTION] : []), ...(hasUsers ? [USER] : [])] }
}
