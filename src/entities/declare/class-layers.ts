import type { Class } from '../../common/state/state-type.js'
import type { EntityDefinition, Layer } from '../model/definition.js'
import { entityOptionsOf, memberOptionsOf } from './decorators.js'
import { definitionOf } from './entity-options.js'
import { memberRulesOf } from './member-rules.js'

export interface EntityClass {
  readonly class: Class
  /** What the compiler read from its types, which a running app no longer has. */
  readonly shape: EntityDefinition
}

/** All the shapes, and above them what the decorators said when they ran. */
export const classLayers = (classes: readonly EntityClass[]): Layer[] => [
  { entities: classes.map(({ shape, class: type }) => ({ ...shape, class: type })) },
  ...classes.flatMap(decoratorsOn).map((entity) => ({ entities: [entity] })),
]

function decoratorsOn({ class: type, shape }: EntityClass): EntityDefinition[] {
  const { name, fields = [], relations = [] } = shape
  const located = <Options>(members: Map<string, Options>) =>
    [...members].map(([member, options]) => {
      const known = [...fields, ...relations].find((it) => it.name === member) ?? shape
      return { ...options, name: member, origin: known.origin }
    })
  const rules = memberRulesOf(type).filter((rule) => fields.some((it) => it.name === rule.name))
  return [
    { ...definitionOf(name, entityOptionsOf(type)), fields: rules },
    ...memberOptionsOf(type.prototype as object).map((said) => ({
      name,
      fields: located(said.fields),
      relations: located(said.relations),
    })),
  ]
}
