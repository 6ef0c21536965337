import type { Draft } from './drafts.js'
import { foreignKeyName } from './foreign-keys.js'
import { fieldNamed } from './lookup.js'
import type { Side } from './sides.js'

/** Of a one-to-one's two sides, the one that declares the foreign key has it. */
const declaresKey = ({ owner: { entity }, relation: { name, foreignKey } }: Side): boolean =>
  foreignKey === undefined
    ? fieldNamed(entity, `${name}Id`)?.isKey === false
    : fieldNamed(entity, foreignKey) !== undefined

/** The name of the foreign key, if this side is the one that has it. */
export function ownForeignKey(side: Side, all: readonly Side[]): string | undefined {
  const { owner, target, relation } = side
  const named = relation.foreignKey ?? `${relation.name}Id`
  if (relation.kind === 'manyToOne') return named
  if (relation.kind !== 'oneToOne') return undefined
  if (declaresKey(side)) return named

  // Two entities that each declare a one-to-one to the other mean the same one.
  const between = (from: Draft, to: Draft) =>
    all.filter((it) => it.relation.kind === 'oneToOne' && it.owner === from && it.target === to)
  const [facing, ...more] = between(target, owner)
  const isPair = facing && facing !== side && more.length + between(owner, target).length === 1
  if (!isPair || declaresKey(facing)) return undefined
  const keyOf = (it: Side) =>
    relation.foreignKey ?? facing.relation.foreignKey ?? foreignKeyName(it.target, it.owner)
  const [hasOwn, hasOther] = [side, facing].map((it) => !!fieldNamed(it.owner.entity, keyOf(it)))
  // By name rather than by order, so that moving an entity in its file moves no column.
  const isOwning = hasOwn === hasOther ? owner.entity.name < target.entity.name : hasOwn
  return isOwning ? keyOf(side) : undefined
}
