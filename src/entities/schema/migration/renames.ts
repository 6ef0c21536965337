import type { Pairing } from './pairing.js'
import { interimName } from './script.js'

/**
 * Renames the kept items, after moving aside whichever has a name that another is to get.
 * It gives the dropped ones, under the names that they have then.
 */
export function renameAll<Item extends { readonly name: string }>(
  { kept, added, dropped }: Pairing<Item>,
  rename: (from: string, to: string) => void,
): Item[] {
  const moved = kept.filter(({ from, to }) => from.name !== to.name)
  const wanted = [...moved.map(({ to }) => to), ...added].map(({ name }) => name.toLowerCase())
  const vacate = ({ name }: Item): string => {
    if (!wanted.includes(name.toLowerCase())) return name
    rename(name, interimName('aside', name))
    return interimName('aside', name)
  }
  const leftovers = dropped.map((item) => ({ ...item, name: vacate(item) }))
  const names = moved.map(({ from }) => vacate(from))
  moved.forEach(({ to }, index) => rename(names[index]!, to.name))
  return leftovers
}
