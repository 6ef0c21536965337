/** class-validator's own rules on a field, even those that the model has no words for, such as `@IsIP`. */
import * as classValidator from 'class-validator'
import { comparable } from '../../common/validation/rule.js'
import { decoratorOf, rulesOf, type Rule } from '../../server/validation/rules.js'
import type { Entity, Field } from '../model/model.js'
import { isReplaced } from '../service/constraints.js'

const BUILT_IN = new Set(Object.keys(classValidator).map((name) => name.toLowerCase()))

const ofMember = (entity: Entity, { name }: Field) =>
  entity.class && rulesOf(entity.class).find(({ member }) => member === name)

/** The app's own validators are left out, since they may need its services. */
export const classRulesOf = (entity: Entity, field: Field): Rule[] =>
  (ofMember(entity, field)?.rules ?? [])
    .filter(({ metadata }) => !metadata.each && BUILT_IN.has(decoratorOf(metadata) ?? ''))
    .filter(({ metadata }) => !isReplaced(field, decoratorOf(metadata)!))

export function keepsClassRules(entity: Entity, field: Field, value: unknown): boolean {
  if (value === null && ofMember(entity, field)?.conditions.length) return true
  return classRulesOf(entity, field).every(
    ({ constraint, constraints, className, metadata }) =>
      constraint.instance.validate(comparable(metadata.name!, value, constraints), {
        value,
        constraints,
        object: {},
        targetName: className,
        property: metadata.propertyName,
      }) === true,
  )
}
