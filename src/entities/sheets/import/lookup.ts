import { remembered } from '../../../common/remembered.js'
import type { Key, Links, Path, Reference, Row } from '../../model/model.js'
import { all, equals, isAmong, through, type Condition } from '../../query/condition.js'
import { inOptionList } from '../../query/model-conditions.js'
import { Selection } from '../../query/selection.js'
import type { Caller } from '../../service/caller.js'
import { keyOf } from '../../service/keys.js'
import { loadRows } from '../../service/load.js'
import { batchesOf } from '../../store/batches.js'
import { readValue } from '../../values/read-value.js'
import { nameAt } from '../write-cell.js'
import { CellFault } from './cell-reader.js'

const MOST_FETCHED = 5000

/** Finds the rows that cells name, among those that the caller can read. */
export class Lookup {
  readonly #found = new Map<string, Key[]>()
  readonly #display?: Path

  constructor(
    private readonly caller: Caller,
    private readonly relation: Reference | Links,
  ) {
    const display = caller.vocabulary('query').displayOf(relation)
    this.#display = display && caller.vocabulary('read').knows(display) ? display : undefined
  }

  /** Asks for many names at once, since each query may have to read a whole table. */
  async expect(names: readonly string[]): Promise<void> {
    const display = this.#display
    if (!display) return
    for (const batch of batchesOf([...new Set(names)].filter((name) => !this.#found.has(name)))) {
      const values = batch.flatMap((name) => readValue(display.field, name) ?? [])
      const rows = await this.#load(
        through(display.via, isAmong(display.field, values)),
        MOST_FETCHED,
      )
      // A name's second row may have been cut off.
      if (rows.length === MOST_FETCHED) continue
      const byName = new Map<string, Key[]>()
      for (const row of rows)
        remembered(byName, nameAt(display, row), () => []).push(this.#keyIn(row))
      for (const [name, keys] of byName) this.#found.set(name, keys)
    }
  }

  /** One that is `linked` already, or else by the exact name, the name in any letter case, or the key. */
  async keyFor(name: string, linked: readonly Row[] = []): Promise<Key | CellFault> {
    const own = linked.filter((row) => this.#display && nameAt(this.#display, row) === name)
    if (own.length === 1) return this.#keyIn(own[0]!)
    const keys = this.#found.get(name) ?? (await this.#search(name))
    // A later line of the file may create it.
    if (keys.length > 0 || this.relation.target !== this.relation.owner) this.#found.set(name, keys)
    if (keys.length === 1) return keys[0]!
    return new CellFault(keys.length > 0 ? 'CellRefersToSeveral' : 'CellRefersToNothing', name)
  }

  async #search(name: string): Promise<Key[]> {
    for (const where of this.#conditionsFor(name)) {
      const rows = await this.#load(where, 2)
      if (rows.length > 0) return rows.map((row) => this.#keyIn(row))
    }
    return []
  }

  *#conditionsFor(name: string): Generator<Condition> {
    const { target } = this.relation
    const text = name.trim()
    const value = this.#display && readValue(this.#display.field, name)
    if (value !== undefined) {
      const { via, field } = this.#display!
      yield through(via, equals(field, value))
      if (field.type === 'string' && text.length <= LONGEST_NAME)
        yield through(via, { kind: 'text', field, match: 'equals', text, ignored: 'case' })
    }
    const key = keyOf(target, text)
    if (key !== undefined) yield equals(target.key, key)
  }

  #load(where: Condition, take: number): Promise<Row[]> {
    const { caller, relation } = this
    const selection = new Selection(relation.target)
    if (this.#display) selection.addPath(this.#display)

    return loadRows(caller, selection, { where: all([where, inOptionList(relation)]), take })
  }

  #keyIn(row: Row): Key {
    return row[this.relation.target.key.name] as Key
  }
}

/** Databases limit the length of a pattern. */
const LONGEST_NAME = 450
