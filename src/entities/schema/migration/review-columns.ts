import { INDEXED_TEXT_LENGTH } from '../../model/model.js'
import { toJson } from '../../values/write-value.js'
import type { Column } from '../snapshot.js'
import { changesType, needsConversion, typeName } from './conversion.js'
import { counted, fieldTitle, rowsIn } from './findings.js'
import type { Pair, TablePair } from './pairing.js'
import { reviewMembers } from './review-members.js'
import type { Review } from './review-tables.js'
import { Rows, type Found } from './rows.js'
import { survey } from './survey.js'

export class ColumnReview {
  readonly #rows: Rows

  constructor(
    private readonly table: TablePair,
    private readonly context: Review,
  ) {
    this.#rows = new Rows(context.store, table.from)
  }

  async run(): Promise<void> {
    const { added, kept, dropped, to } = this.table
    if (to.kind !== 'entity') return
    for (const column of added) await this.#added(column)
    for (const pair of kept) await this.#kept(pair)
    for (const column of dropped) await this.#dropped(column)
  }

  async #added(column: Column): Promise<void> {
    const { findings } = this.context
    const title = this.#title(column)
    findings.note(`Add ${title}, of type ${typeName(column)}.`)
    if (!column.isRequired || this.#default(column) !== null) return
    const { total } = await this.#rows.all()
    if (total === 0) return
    findings.obstruct(
      `${title} is required, and has no value for the ${counted(total, 'row')} already there. ` +
        'Give it a `default`, or make it optional until they are filled in.',
    )
  }

  async #dropped(column: Column): Promise<void> {
    const { total } = await this.#rows.withValue(column)
    const revival = column.field === 'isDeleted' ? ', and rows marked as deleted would be back' : ''
    const stake = `${counted(total, 'value')} would be lost${revival}`
    const title = fieldTitle(this.table.from, column)
    this.context.findings.note(`Remove ${title}.`, { id: this.#id('drop column', column), stake })
  }

  async #kept(pair: Pair<Column>): Promise<void> {
    const { findings } = this.context
    const { from, to } = pair
    const title = this.#title(to)
    if (from.field !== to.field) findings.note(`Rename ${this.#title(from)} to ${to.field}.`)
    else if (from.name !== to.name) findings.note(`Rename the column of ${title} to ${to.name}.`)
    if (from.isRequired !== to.isRequired)
      findings.note(`Make ${title} ${to.isRequired ? 'required' : 'optional'}.`)

    if (needsConversion(pair)) return this.#converted(pair)
    if (from.type !== to.type) findings.note(`Change ${title} from ${from.type} to ${to.type}.`)
    if (to.isRequired && !from.isRequired) this.#emptied(pair, await this.#rows.withNull(from))
    if (!to.isShortText || from.isShortText) return
    const tooLong = await this.#rows.tooLongToIndex(from)
    if (tooLong.total === 0) return
    findings.obstruct(
      `${title} is to be indexed, which takes at most ${INDEXED_TEXT_LENGTH} characters, ` +
        `and is longer in ${rowsIn(tooLong)}.`,
    )
  }

  async #converted(pair: Pair<Column>): Promise<void> {
    const { findings, store } = this.context
    const { from, to } = pair
    const title = this.#title(to)
    const { values, unfit, empty, rounded, uses } = await survey(this.#rows, pair, store.dialect)
    findings.rewritten.set(to, unfit.total)
    if (changesType(pair)) {
      findings.note(`Change ${title} from ${typeName(from)} to ${typeName(to)}.`, {
        id: `${this.#id('convert', from)} to ${typeName(to)}`,
        stake: `${counted(values, 'value')} would be converted`,
      })
    }
    if (rounded.total > 0) {
      findings.note(`Round ${title} to the digits that a double keeps.`, {
        id: this.#id('round', from),
        stake: `digits would be lost in ${rowsIn(rounded)}`,
      })
    }
    reviewMembers(pair, uses, { title, id: (verb) => this.#id(verb, from), findings })
    if (to.isRequired) this.#emptied(pair, empty)
    if (unfit.total === 0) return

    if (to.isRequired && to.type !== 'list' && this.#default(to) === null) {
      const hint = 'Correct them, or give it a `default`.'
      return findings.obstruct(
        `${title} is required, and no longer fits in ${rowsIn(unfit)}. ${hint}`,
      )
    }
    const fate =
      to.isRequired && to.type !== 'list' ? `Set ${title} to its default` : `Clear ${title}`
    findings.note(
      `${to.type === 'list' ? `Remove items of ${title}` : fate} where it no longer fits.`,
      {
        id: this.#id('clear', from),
        stake: `values would be lost in ${rowsIn(unfit)}`,
      },
    )
  }

  #emptied({ from, to }: Pair<Column>, empty: Found): void {
    const { findings } = this.context
    const [title, filler] = [this.#title(to), this.#default(to)]
    if (empty.total === 0) return
    if (filler === null) {
      const hint = 'Fill them in, or give it a `default`.'
      return findings.obstruct(
        `${title} is to be required, and is null in ${rowsIn(empty)}. ${hint}`,
      )
    }
    if (!findings.rewritten.has(to)) findings.rewritten.set(to, 0)
    findings.note(`Set ${title} to ${JSON.stringify(toJson(to, filler))} where it is null.`, {
      id: this.#id('fill', from),
      stake: `${rowsIn(empty)} would change`,
    })
  }

  #default(column: Column): unknown {
    return this.context.difference.defaultFor(this.table.to, column)
  }

  #title(column: Column): string {
    return fieldTitle(this.table.to, column)
  }

  #id(verb: string, stored: Column): string {
    return `${verb} ${this.table.from.name}.${stored.name}`
  }
}
