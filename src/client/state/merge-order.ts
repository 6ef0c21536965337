interface Item {
  readonly value: unknown
  /** The object itself, or a scalar's JSON. */
  readonly identity: unknown
}

/**
 * The items of a list that both sides may have rearranged. If only the server has, its order
 * stands. Otherwise the user's does, less what the server removed and with what it added.
 */
export function mergeOrder(
  sent: readonly Item[],
  server: readonly Item[],
  user: readonly Item[],
  isEditable: boolean,
): readonly Item[] {
  const isUntouched =
    user.length === sent.length && user.every(({ identity }, i) => identity === sent[i]!.identity)
  if (isUntouched) return server

  const merged = without(user, without(sent, server))
  const typed = without(user, sent)
  const lostByBoth = without(without(sent, server), user)
  for (const item of without(without(server, sent), typed)) {
    const index = server.indexOf(item)
    // Both sides edited one scalar, which looks like a removal and two additions.
    const isScalar = isEditable && typeof item.identity === 'string'
    if (
      isScalar &&
      sent.length === user.length &&
      lostByBoth.includes(sent[index]!) &&
      typed.includes(user[index]!)
    )
      continue
    const neighbour = merged.findLastIndex(
      ({ identity }) => identity === server[index - 1]?.identity,
    )
    merged.splice(index === 0 ? 0 : neighbour < 0 ? merged.length : neighbour + 1, 0, item)
  }
  return merged
}

/** Equal items are taken away one for one. */
function without(items: readonly Item[], removed: readonly Item[]): Item[] {
  const counts = new Map<unknown, number>()
  for (const { identity } of removed) counts.set(identity, (counts.get(identity) ?? 0) + 1)
  return items.filter(({ identity }) => {
    const count = counts.get(identity) ?? 0
    counts.set(identity, count - 1)
    return count <= 0
  })
}
