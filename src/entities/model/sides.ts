import type { RelationDefinition } from './definition.js'
import type { Draft, Drafts } from './drafts.js'
import { invalidRelation } from './problems.js'

export interface Side {
  readonly owner: Draft
  readonly relation: RelationDefinition
  readonly target: Draft
}

export function targetOf(relation: RelationDefinition, owner: Draft, drafts: Drafts) {
  const subject = `${owner.entity.name}.${relation.name}`
  if (relation.entity !== undefined && relation.kind !== undefined)
    return drafts.find(relation.entity, subject, relation, 'entity')
  const hint = 'Give it a kind and an entity, or correct its name.'
  return drafts.report(invalidRelation(`${subject} is not a known relation.`, hint), relation)
}
