/** SQL Server takes 2,100 parameters at most. */
export const BATCH = 1000

export function* batchesOf<Item>(items: readonly Item[]): Generator<Item[]> {
  for (let start = 0; start < items.length; start += BATCH) yield items.slice(start, start + BATCH)
}
