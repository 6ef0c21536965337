import { isContainer } from '../state/reactive.js'

export const NO_ROW = -1

/** An object is itself. Equal dates and decimals are separate objects, so they go by their text. */
export const identityOf = (item: unknown): unknown =>
  typeof item === 'object' && !isContainer(item) ? JSON.stringify(item) : item

/**
 * For each new identity, the position of the row that goes on showing it, so that focus and typed
 * text follow an item. If `isEditable`, a scalar that takes another's place is an edit of that one.
 */
export function matchRows(
  old: readonly unknown[],
  next: readonly unknown[],
  isEditable: boolean,
): number[] {
  if (old.length === 0 || next.length === 0) return next.map(() => NO_ROW)
  const free = new Map<unknown, number[]>()
  for (let position = old.length - 1; position >= 0; position--) {
    const identity = old[position]
    if (position < next.length && identity === next[position]) continue
    if (!free.has(identity)) free.set(identity, [])
    free.get(identity)!.push(position)
  }

  const sources = next.map((identity, index) =>
    index < old.length && identity === old[index] ? index : (free.get(identity)?.pop() ?? NO_ROW),
  )
  if (!isEditable || !sources.includes(NO_ROW)) return sources
  const taken = new Set(sources)
  const isEdit = (index: number) =>
    index < old.length && !taken.has(index) && !isContainer(old[index]) && !isContainer(next[index])
  return sources.map((source, index) => (source === NO_ROW && isEdit(index) ? index : source))
}
