/** By code units and ignoring case, which is the same order on every machine. */
export function sorted(items, keyOf = String) {
  const compare = (a, b) => Number(a > b) - Number(a < b)
  return [...items].sort((first, second) => {
    const [a, b] = [keyOf(first), keyOf(second)]
    return compare(a.toLowerCase(), b.toLowerCase()) || compare(a, b)
  })
}

export const sortedEntries = (object) => sorted(Object.entries(object), ([key]) => key)
