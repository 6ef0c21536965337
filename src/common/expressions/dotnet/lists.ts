type Test<T> = (item: T) => unknown

/** `splice` would take -1 for the last item, and an index past the end for the end. */
function requireRange(list: readonly unknown[], index: number, count: number): void {
  const isWhole = Number.isInteger(index) && Number.isInteger(count)
  if (isWhole && index >= 0 && count >= 0 && index + count <= list.length) return
  const range = count === 0 || count === 1 ? `Index ${index}` : `A range of ${count} from ${index}`
  throw new RangeError(`${range} is outside a list of ${list.length}.`)
}

export function insert<T>(list: T[], index: number, items: readonly NoInfer<T>[]): void {
  requireRange(list, index, 0)
  list.splice(index, 0, ...items)
}

export function setValue<T>(list: T[], item: NoInfer<T>, index: number): void {
  requireRange(list, index, 1)
  list[index] = item
}

export function removeRange(list: unknown[], index: number, count: number): void {
  requireRange(list, index, count)
  list.splice(index, count)
}

/** Gives the number of items removed. Every test sees the list as it was. */
export function removeAll<T>(list: T[], test: Test<T>): number {
  const kept = list.filter((item) => !test(item))
  const removed = list.length - kept.length
  list.length = 0
  for (const item of kept) list.push(item)
  return removed
}

export function removeFirst<T>(list: T[], test: Test<T>): void {
  const index = list.findIndex((item) => test(item))
  if (index >= 0) list.splice(index, 1)
}

export function removeLast<T>(list: T[], test: Test<T>): void {
  const index = list.findLastIndex((item) => test(item))
  if (index >= 0) list.splice(index, 1)
}

/** Replaces each match with its update, or adds the item if nothing matches. */
export function addOrUpdate<T>(
  list: T[],
  item: NoInfer<T>,
  matches: Test<NoInfer<T>>,
  update: (item: NoInfer<T>) => NoInfer<T>,
  copy: <Value>(value: Value) => Value = (value) => value,
): void {
  let isFound = false
  list.forEach((old, index) => {
    if (!matches(old)) return
    isFound = true
    const updated = update(old)
    if (updated !== old) list[index] = copy(updated)
  })
  if (!isFound) list.push(copy(item))
}
