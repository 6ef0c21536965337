import { createHash } from 'node:crypto'
import type { Write } from '../access.js'

/** What the file does not settle. */
export interface Question {
  readonly option: 'dateOrder' | 'decimalMark' | 'encoding'
  readonly message: string
  /** `reading` is what a value of the file would then be. */
  readonly choices: readonly { readonly value: string; readonly reading: string }[]
}

export interface RowError {
  /** As a spreadsheet numbers them. */
  readonly row: number
  /** Its letters. Null if the error is the whole row's, or that of a column which the file lacks. */
  readonly column: string | null
  readonly header: string | null
  readonly field: string | null
  readonly message: string
}

interface RowOutcome {
  readonly row: number
  readonly action: Write
  readonly name: string
  readonly changes: readonly {
    readonly column: string
    readonly from: string
    readonly to: string
  }[]
}

const MOST_ERRORS = 10_000
const SAMPLE_ROWS = 50

export class ImportReport {
  created = 0
  updated = 0
  unchanged = 0
  skipped = 0
  /** Empty cells that left a value as it was. */
  keptValues = 0
  /** Those that Dotwire or the app fills in. */
  ignoredColumns: string[] = []
  /** The code page, for a file that is not in Unicode. */
  encoding: string | null = null
  /** The first rows that change something. */
  readonly sample: RowOutcome[] = []
  readonly questions: Question[] = []
  readonly rowErrors: RowError[] = []
  errorCount = 0
  readonly #outcomes = createHash('sha256')

  /** The same for two runs that make the same changes. */
  get digest(): string {
    return this.#outcomes.copy().digest('base64url')
  }

  addError(error: RowError): void {
    if (this.errorCount++ < MOST_ERRORS) this.rowErrors.push(error)
  }

  addOutcome(outcome: RowOutcome): void {
    this[outcome.action === 'create' ? 'created' : 'updated']++
    this.#outcomes.update(JSON.stringify(outcome))
    if (this.sample.length < SAMPLE_ROWS) this.sample.push(outcome)
  }
}
