import { blankRow, storedFields } from '../../model/lookup.js'
import type { Model } from '../../model/model.js'
import { columnTypeOf } from '../../store/dialect.js'
import type { Store } from '../../store/store.js'
import { initialValue } from '../seeding/due.js'
import { columnNamed, type Column, type ForeignKey, type Index, type Table } from '../snapshot.js'
import { tablesOf } from '../tables.js'
import { needsConversion } from './conversion.js'
import { pairTables, pairUp, type Pair, type Pairing, type TablePair } from './pairing.js'

/** How the model differs from the stored tables. It knows nothing of their rows. */
export class Difference {
  /** All that the database is to have. */
  readonly tables: readonly Table[]
  readonly kept: readonly TablePair[]
  readonly added: readonly Table[]
  readonly dropped: readonly Table[]
  /** Those whose key changes, which takes a new table. They are among `added` and `dropped` too. */
  readonly remade: readonly TablePair[]
  /** Those of entities that have become references, and so are the app's own from now on. */
  readonly released: readonly Table[]

  constructor(
    readonly stored: readonly Table[],
    private readonly model: Model,
    private readonly store: Store,
  ) {
    const wanted = tablesOf(model)
    const unwanted = stored.filter(({ name }) => wanted.every((table) => table.name !== name))
    this.tables = [...wanted, ...unwanted.filter(({ kind }) => kind === 'internal')]

    const { kept, added, dropped } = pairTables(stored, this.tables)
    const isReferred = ({ name }: Table) =>
      model.entities.some(({ isReference, table }) => isReference && table === name)
    this.released = dropped.filter((table) => isReferred(table) && unwanted.includes(table))
    this.remade = kept.filter((pair) => !this.#keepsKey(pair))
    this.kept = kept.filter((pair) => !this.remade.includes(pair))
    this.added = [...added, ...this.remade.map(({ to }) => to)]
    this.dropped = [...dropped, ...this.remade.map(({ from }) => from)].filter(
      (table) => !this.released.includes(table),
    )
  }

  /** What existing rows get in a column when they have nothing else: a live value, or null. */
  defaultFor(table: Table, column: Column): unknown {
    const entity = this.model.entities.find(({ name }) => name === table.entity)
    const field = entity && storedFields(entity).find(({ name }) => name === column.field)
    return field ? initialValue(field, blankRow(entity)) : null
  }

  /** The stored table that becomes the one of this name. */
  pairFor(table: string): TablePair | undefined {
    return this.kept.find(({ to }) => to.name === table)
  }

  indexesOf(pair: TablePair): Pairing<Index> {
    const isSame = (from: Index, to: Index) =>
      from.name === to.name &&
      pair.from.name === pair.to.name &&
      to.columns.every((column) => isUntouched(pair, column))
    return pairUp(pair.from.indexes, pair.to.indexes, isSame)
  }

  foreignKeysOf(pair: TablePair): Pairing<ForeignKey> {
    const isSame = (from: ForeignKey, to: ForeignKey) => {
      const target = this.pairFor(to.target)
      return (
        from.name === to.name &&
        pair.from.name === pair.to.name &&
        target?.from.name === from.target &&
        isUntouched(pair, to.column) &&
        isUntouched(target, to.targetColumn) &&
        // MySQL holds on to whichever index serves the key.
        (this.store.dialect.name !== 'mysql' ||
          this.indexesOf(pair).dropped.every(({ columns }) => columns[0] !== from.column))
      )
    }
    return pairUp(pair.from.foreignKeys, pair.to.foreignKeys, isSame)
  }

  #keepsKey({ from, to, kept }: TablePair): boolean {
    // SQL Server alters no column of a primary key.
    const canWiden = this.store.dialect.name !== 'sqlserver'
    return to.primaryKey.every((name) => {
      const key = kept.find((pair) => pair.to === columnNamed(to, name))
      if (!key || !from.primaryKey.includes(key.from.name) || needsConversion(key)) return false
      return key.from.isNumbered === key.to.isNumbered && (canWiden || !isAltered(key))
    })
  }
}

/** Whether the database sees the column otherwise, its name aside. */
export const isAltered = ({ from, to }: Pair<Column>): boolean =>
  columnTypeOf(from) !== columnTypeOf(to) ||
  from.isShortText !== to.isShortText ||
  from.isRequired !== to.isRequired

const isUntouched = ({ kept }: TablePair, column: string): boolean =>
  kept.some(
    (pair) =>
      pair.from.name === column &&
      pair.to.name === column &&
      !isAltered(pair) &&
      !needsConversion(pair),
  )
