import type { RelationDefinition } from './definition.js'
import type { Draft, Drafts } from './drafts.js'
import { invalidRelation } from './problems.js'

/** A relation as one of its entities declares it. */
export interface Side {
  readonly owner: Draft
  readonly relation: RelationDefinition
  readonly target: Draft
}

function targetOf(relation: RelationDefinition, owner: Draft, drafts: Drafts) {
  const subject = `${owner.entity.name}.${relation.name}`
  if (relation.entity !== undefined && relation.kind !== undefined)
    return drafts.find(relation.entity, subject, relation, 'entity')
  const hint = 'Give it a kind and an entity, or correct its name.'
  return drafts.report(invalidRelation(`${subject} is not a known relation.`, hint), relation)
}

/** The declared relations of the wanted kinds whose entities are known. */
export const sidesOf = (
  drafts: Drafts,
  isWanted: (relation: RelationDefinition) => boolean,
): Side[] =>
  drafts.all.flatMap((owner) =>
    owner.relationDefinitions.filter(isWanted).flatMap((relation) => {
      const target = targetOf(relation, owner, drafts)
      return target ? [{ owner, relation, target }] : []
    }),
  )
