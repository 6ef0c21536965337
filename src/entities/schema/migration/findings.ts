import type { Column, Table } from '../snapshot.js'
import type { Found } from './rows.js'

export interface Change {
  /** In plain words. */
  readonly text: string
  readonly risk?: Risk
}

/** A change that needs a yes. */
export interface Risk {
  /** Stands for it in the files of `migrations/`, so its form is kept for good. */
  readonly id: string
  /** What is at stake in this database. */
  readonly stake: string
}

/** What a migration would do, and what stops it. */
export class Findings {
  readonly changes: Change[] = []
  readonly obstacles: string[] = []
  /** The columns whose values are written anew, and how many of those do not fit. */
  readonly rewritten = new Map<Column, number>()

  note(text: string, risk?: Risk): void {
    this.changes.push({ text, risk })
  }

  obstruct(text: string): void {
    this.obstacles.push(text)
  }
}

export const counted = (total: number, noun: string): string =>
  `${total.toLocaleString('en')} ${noun}${total === 1 ? '' : 's'}`

/** `7 rows (keys 1, 2, 3, 5, 8, …)` */
export function rowsIn({ total, keys }: Found): string {
  const named = [...keys.map(String), ...(total > keys.length ? ['…'] : [])]
  return `${counted(total, 'row')} (${total === 1 ? 'key' : 'keys'} ${named.join(', ')})`
}

export const titleOf = ({ entity, name }: Table): string => entity ?? `the links in ${name}`

export const fieldTitle = (table: Table, ...columns: Column[]): string =>
  columns.map(({ field, name }) => `${table.entity}.${field ?? name}`).join(' with ')
