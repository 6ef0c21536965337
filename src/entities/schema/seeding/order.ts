import { referencesOf } from '../../model/lookup.js'
import type { Entity, Key, Reference } from '../../model/model.js'
import type { Seed } from './due.js'

interface Insertion {
  readonly seed: Seed
  /** These close a circle, so they start as null and are set once all rows are there. */
  readonly postponed: readonly Reference[]
}

const labelOf = (entity: Entity, key: Key | undefined): string =>
  key === undefined ? entity.name : `${entity.name} ${key}`

/** Rows without keys keep their order and follow those with keys, since that decides their numbers. */
export function parentsFirst(seeds: readonly Seed[]): Insertion[] {
  const toCome = new Map<string, number>()
  const count = ({ entity, givenKey }: Seed, change: number) => {
    const label = labelOf(entity, givenKey)
    toCome.set(label, (toCome.get(label) ?? 0) + change)
  }
  const awaited = ({ entity, givenKey, row }: Seed) =>
    referencesOf(entity).filter(({ foreignKey, target }) => {
      const key = row[foreignKey.name] as Key | null
      if (key === null || (target === entity && key === givenKey)) return false
      // Any row that is still to be numbered may be the one that is meant.
      const mayBeKeyless = target !== entity || !foreignKey.isRequired
      const candidates = toCome.get(labelOf(target, key))
      return (candidates ?? (mayBeKeyless ? toCome.get(labelOf(target, undefined)) : 0) ?? 0) > 0
    })

  const ordered: Insertion[] = []
  let waiting = seeds
  const advance = (canPostpone: (reference: Reference) => boolean): boolean => {
    const before = ordered.length
    const heldUp = new Set<Entity>()
    waiting = waiting.filter((seed) => {
      const postponed = awaited(seed)
      const isInTurn = seed.givenKey !== undefined || !heldUp.has(seed.entity)
      if (!isInTurn || !postponed.every(canPostpone)) return heldUp.add(seed.entity)
      ordered.push({ seed, postponed })
      count(seed, -1)
      return false
    })
    return ordered.length > before
  }

  for (const seed of seeds) count(seed, 1)
  while (waiting.length > 0) {
    if (advance(() => false) || advance(({ foreignKey }) => !foreignKey.isRequired)) continue
    const names = [...new Set(waiting.map(({ entity }) => entity.name))].join(' and ')
    throw new Error(
      `The seeds of ${names} point to each other in a circle, so none can be inserted first. ` +
        'Make one of the foreign keys optional.',
    )
  }
  return ordered
}
