/** The conditions that follow from the model itself. */

import { fieldNamed } from '../model/lookup.js'
import type { Children, Entity, Key, Links, Reference } from '../model/model.js'
import { ALWAYS, equals, some, type Condition } from './condition.js'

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

export const isLive = ({ managed: { isDeleted } }: Entity): Condition | undefined =>
  isDeleted && equals(isDeleted, false)

export const inOptionList = ({ foreignKey: { optionList }, target }: Reference): Condition =>
  optionList === undefined ? ALWAYS : equals(fieldNamed(target, 'name')!, optionList)
