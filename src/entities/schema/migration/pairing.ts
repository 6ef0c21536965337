/** Which of the stored tables and columns are which of the model's. */
import { lastSegment, loose } from '../../model/names.js'
import type { Column, Table } from '../snapshot.js'

export interface Pair<Item> {
  readonly from: Item
  readonly to: Item
}

export interface Pairing<Item, Kept = Pair<Item>> {
  readonly kept: readonly Kept[]
  readonly added: readonly Item[]
  readonly dropped: readonly Item[]
}

export type TablePair = Pair<Table> & Pairing<Column>

type Rule<Item> = (from: Item, to: Item) => boolean

/** An earlier rule wins. */
export function pairUp<Item>(
  stored: readonly Item[],
  wanted: readonly Item[],
  ...rules: Rule<Item>[]
): Pairing<Item> {
  const free = new Set(stored)
  const origins = new Map<Item, Item>()
  for (const rule of rules) {
    for (const to of wanted.filter((item) => !origins.has(item))) {
      const from = [...free].find((item) => rule(item, to))
      if (from && free.delete(from)) origins.set(to, from)
    }
  }
  return {
    kept: wanted.flatMap((to) => (origins.has(to) ? [{ from: origins.get(to)!, to }] : [])),
    added: wanted.filter((to) => !origins.has(to)),
    dropped: [...free],
  }
}

const isSame = (a?: string, b?: string): boolean =>
  a !== undefined && b !== undefined && loose(lastSegment(a)) === loose(lastSegment(b))

/** A `renamedFrom` counts once. It may stay in the model, even when the old name is put to new use. */
function rulesFor<Item extends Table | Column>(
  nameOf: (item: Item) => string | undefined,
): Rule<Item>[] {
  const isNamesake: Rule<Item> = (from, to) =>
    nameOf(to) !== undefined && nameOf(from)?.toLowerCase() === nameOf(to)!.toLowerCase()
  return [
    (from, to) => isNamesake(from, to) && isSame(from.renamedFrom, to.renamedFrom),
    (from, to) => isSame(nameOf(from), to.renamedFrom),
    isNamesake,
    (from, to) => from.name === to.name,
  ]
}

const COLUMN_RULES = rulesFor<Column>(({ field }) => field)

export function pairTables(
  stored: readonly Table[],
  wanted: readonly Table[],
): Pairing<Table, TablePair> {
  const isLinks = ({ kind }: Table) => kind === 'links'
  const isOther = (table: Table) => !isLinks(table)
  const rules = rulesFor<Table>(({ entity }) => entity)
  const entities = pairUp(stored.filter(isOther), wanted.filter(isOther), ...rules)
  const links = pairLinks(stored.filter(isLinks), wanted.filter(isLinks), entities.kept)
  return {
    kept: [
      ...entities.kept.map((pair) => ({
        ...pair,
        ...pairUp(pair.from.columns, pair.to.columns, ...COLUMN_RULES),
      })),
      ...links.kept,
    ],
    added: [...entities.added, ...links.added],
    dropped: [...entities.dropped, ...links.dropped],
  }
}

/** Links are the same if they join the same entities, and either side goes by the same name. */
function pairLinks(stored: Table[], wanted: Table[], entities: readonly Pair<Table>[]) {
  const renamed = new Map(entities.map(({ from, to }) => [from.name, to.name]))
  const targetOf = ({ foreignKeys }: Table, { name }: Column) =>
    foreignKeys.find(({ column }) => column === name)?.target
  const sidesOf = (from: Table, to: Table, isNamedAlike: Rule<Column>) => {
    const joinsSame = (sides: Pair<Column>) => {
      const [was, is] = [targetOf(from, sides.from), targetOf(to, sides.to)]
      // The side of a reference entity has no foreign key, and its column is named after it.
      return was && is ? renamed.get(was) === is : sides.from.name === sides.to.name
    }
    return [from.columns, from.columns.toReversed()]
      .map((columns) => columns.map((column, at) => ({ from: column, to: to.columns[at]! })))
      .find((sides) => sides.every(joinsSame) && sides.some((it) => isNamedAlike(it.from, it.to)))
  }
  const rulesOf = (from: Table, to: Table): Rule<Column>[] => [
    ...COLUMN_RULES.slice(0, -1),
    () => from.name === to.name,
  ]
  const byRank = COLUMN_RULES.map(
    (_, rank): Rule<Table> =>
      (from, to) =>
        sidesOf(from, to, rulesOf(from, to)[rank]!) !== undefined,
  )
  const { kept, ...rest } = pairUp(stored, wanted, ...byRank)
  const withSides = ({ from, to }: Pair<Table>): TablePair => {
    const sides = rulesOf(from, to).map((rule) => sidesOf(from, to, rule))
    return { from, to, kept: sides.find(Boolean)!, added: [], dropped: [] }
  }
  return { ...rest, kept: kept.map(withSides) }
}
