/** The conditions that follow from the model itself. */

import { fieldNamed, reversed } from '../model/lookup.js'
import type { Children, Entity, Key, Links, Relation } from '../model/model.js'
import { ALWAYS, equals, some, type Condition } from './condition.js'

/** The rows that a relation leads to from the row with this key. */
export function belongingTo(relation: Children | Links, key: Key): Condition {
  if (relation.kind === 'children') return equals(relation.reference.foreignKey, key)
  const { owner, target } = relation
  const inverse = { ...relation, ...reversed(relation), owner: target, target: owner }
  return some(inverse, equals(owner.key, key))
}

export const isLive = ({ managed: { isDeleted } }: Entity): Condition | undefined =>
  isDeleted && equals(isDeleted, false)

/** The rows that a relation may lead to, which for an option are those of its list. */
export function inOptionList(relation: Relation): Condition {
  const list = relation.kind === 'reference' ? relation.foreignKey.optionList : undefined
  return list === undefined ? ALWAYS : equals(fieldNamed(relation.target, 'name')!, list)
}
