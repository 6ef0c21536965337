/** These run on both sides. `included` says of each written step whether the user goes through it. */

export const listOf = (...included: unknown[]): boolean[] => included.map(Boolean)

/** The wanted step or, if that is left out, the next one; failing that, the last. */
export function openStep(included: readonly boolean[], wanted: number | null | undefined): number {
  const index = included.findIndex((isIncluded, index) => isIncluded && index >= (wanted ?? 0))
  return index < 0 ? included.lastIndexOf(true) : index
}

/** -1 if there is none. */
export const stepAfter = (included: readonly boolean[], open: number): number =>
  included.indexOf(true, open + 1)

/** -1 if there is none. */
export const stepBefore = (included: readonly boolean[], open: number): number =>
  included.findLastIndex((isIncluded, index) => isIncluded && index < open)

export const isBefore = (index: number, other: number): boolean => index < other

export const isAt = (index: number, other: number): boolean => index === other
