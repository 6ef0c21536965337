import { remembered } from '../../../common/remembered.js'
import { isFile } from '../../model/value-types.js'
import { toJson } from '../../values/write-value.js'
import type { Ddl } from '../ddl/ddl.js'
import { FILES_TABLE } from '../internal-tables.js'
import type { Column } from '../snapshot.js'
import { convert, needsConversion } from './conversion.js'
import { isAltered } from './difference.js'
import type { Pair, TablePair } from './pairing.js'
import { needsRebuild, rebuild } from './rebuild.js'
import { renameAll } from './renames.js'
import type { Review } from './review-tables.js'
import { Rows } from './rows.js'
import { interimName, type Script } from './script.js'

export function deleteFiles(script: Script, ddl: Ddl, table: string, column: Column): void {
  if (!isFile(column)) return
  const ids = `select ${ddl.fileIdIn(column.name)} from ${ddl.table(table)}`
  script.destroy(`delete from ${FILES_TABLE.name} where id in (${ids})`)
}

/** Reshapes a table that already has its new name. No value is overwritten: new ones get a new column. */
export class ColumnWriter {
  readonly #ddl: Ddl
  readonly #name: string
  readonly #rows: Rows
  readonly #isSqlite: boolean

  constructor(
    private readonly table: TablePair,
    private readonly script: Script,
    private readonly context: Review,
  ) {
    this.#ddl = context.ddl
    this.#name = table.to.name
    this.#rows = new Rows(context.store, table.to)
    this.#isSqlite = context.store.dialect.name === 'sqlite'
  }

  write(): void {
    const { table, script } = this
    const { difference, findings } = this.context
    const leftovers = renameAll(table, (from, to) => this.#rename(from, to))
    for (const column of table.added) this.#add(column)
    for (const { from, to } of table.kept) {
      const pair = { from: { ...from, name: to.name }, to }
      if (findings.rewritten.has(to)) this.#rewrite(pair)
      else this.#alter(pair)
    }
    for (const column of leftovers) this.#drop(column)
    if (this.#isSqlite && needsRebuild(table, difference)) rebuild(table, script, this.context)
  }

  #add(column: Column): void {
    const { store, difference } = this.context
    const empty = this.#addEmpty(column, column.name)
    const value = difference.defaultFor(this.table.to, column)
    if (value !== null) {
      const update = this.#rows.update(column, value)
      const shown = `${this.#ddl.text(update)} /* the default */`
      this.script.addTask(shown, () => update.execute(store.db))
    }
    this.#alter({ from: empty, to: column })
  }

  #rewrite(pair: Pair<Column>): void {
    const { from, to } = pair
    // Once it has another name, a node that still runs the old model cannot write past the copy.
    const old = this.#isSqlite ? from : { ...from, name: interimName('old', from.name) }
    if (old !== from) this.#rename(from.name, old.name)
    const fresh = this.#addEmpty(to, interimName('new', to.name))
    const shown = `/* Convert each ${this.#ddl.id(old.name)} of ${this.#ddl.table(this.#name)} into ${this.#ddl.id(fresh.name)} */`
    this.script.addTask(shown, () => this.#copy(pair, old, fresh))
    if (old !== from) this.#rename(fresh.name, to.name)
    this.#alter({ from: { ...fresh, name: to.name }, to })
    this.#drop(old, isFile(to))
  }

  async #copy(pair: Pair<Column>, old: Column, fresh: Column): Promise<void> {
    const { store, difference, findings } = this.context
    const filler = pair.to.isRequired ? difference.defaultFor(this.table.to, pair.to) : null
    const isConverted = needsConversion(pair)
    let unfitLeft = findings.rewritten.get(pair.to)!

    for await (const batch of this.#rows.read(old)) {
      const groups = new Map<string, { value: unknown; keys: unknown[] }>()
      for (const { key, value: held } of batch) {
        const result = held !== null && isConverted ? convert(held, pair, store.dialect) : undefined
        if (result?.fits === false && --unfitLeft < 0)
          throw new Error(
            `${this.#name} has been given a value that does not fit, since it was checked.`,
          )
        const value = (result ? result.value : held) ?? filler
        if (value === null) continue
        const label = JSON.stringify(toJson(fresh, value))
        remembered(groups, label, () => ({ value, keys: [] })).keys.push(key)
      }
      await store.transaction(async () => {
        for (const { value, keys } of groups.values())
          await this.#rows.update(fresh, value, keys).execute(store.db)
      })
    }
  }

  #addEmpty(like: Column, name: string): Column {
    const column = { ...like, name, isRequired: false }
    const ddl = this.#ddl
    this.script.add(ddl.addColumn(this.table.to, column), ddl.dropColumn(this.#name, name))
    return column
  }

  #alter(pair: Pair<Column>): void {
    if (!isAltered(pair)) return
    const [undo] = this.#ddl.alterColumn(this.table.to, pair.to, pair.from)
    for (const sql of this.#ddl.alterColumn(this.table.to, pair.from, pair.to))
      this.script.add(sql, undo)
  }

  #rename(from: string, to: string): void {
    const ddl = this.#ddl
    this.script.add(ddl.renameColumn(this.#name, from, to), ddl.renameColumn(this.#name, to, from))
  }

  #drop(column: Column, keepsFiles = false): void {
    if (!keepsFiles) deleteFiles(this.script, this.#ddl, this.#name, column)
    if (!this.#isSqlite) this.script.destroy(this.#ddl.dropColumn(this.#name, column.name))
  }
}
