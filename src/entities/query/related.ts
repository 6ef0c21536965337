import type { Children, Key, Links } from '../model/model.js'
import { equals, some, type Condition } from './condition.js'

/** The rows that a relation leads to from the row with this key. */
export function belongingTo(relation: Children | Links, key: Key): Condition {
  if (relation.kind === 'children') return equals(relation.reference.foreignKey, key)
  const { owner, target, ownColumn, targetColumn, through } = relation
  const inverse = {
    ...relation,
    owner: target,
    target: owner,
    ownColumn: targetColumn,
    targetColumn: ownColumn,
    through: through && { own: through.target, target: through.own },
  }
  return some(inverse, equals(owner.key, key))
}
