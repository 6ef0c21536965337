/** An import's report, in words. */
import type { AdminText } from '../../common/texts/admin-texts.js'
import { DateOnly } from '../../common/values/date-only.js'
import { formatDayjs } from '../../common/format/dayjs.js'
import type { Caller } from '../../entities/service/caller.js'
import type { ImportReport, Question } from '../../entities/sheets/import/report.js'
import { say } from '../shell/wording.js'

const SHOWN_ERRORS = 200

export interface ImportPreview {
  counts: { label: string; count: number }[]
  notes: string[]
  rows: {
    row: number
    isNew: boolean
    name: string
    changes: { column: string; from: string; to: string }[]
  }[]
  /** Empty if there is nothing to import. */
  confirmation: string
  digest: string
}

export interface ImportErrors {
  title: string
  note: string
  rows: { row: number; column: string; message: string }[]
}

export interface ImportQuestion {
  option: string
  title: string
  message: string
  choices: { value: string; text: string }[]
  answer: string | null
}

export function previewOf(caller: Caller, report: ImportReport): ImportPreview {
  const { created, updated, unchanged, skipped, keptValues, ignoredColumns, sample } = report
  const counts = [
    ['Created', created],
    ['Updated', updated],
    ['Unchanged', unchanged],
    ...(skipped > 0 ? [['Skipped', skipped] as const] : []),
  ] as const
  const total = created + updated
  const notes = [
    keptValues > 0 && say(caller, 'AdminSheets.Kept', keptValues),
    ignoredColumns.length > 0 && say(caller, 'AdminSheets.Ignored', ignoredColumns.join(', ')),
    total > sample.length && say(caller, 'AdminSheets.FirstOf', sample.length, total),
  ]
  return {
    counts: counts.map(([key, count]) => ({ label: say(caller, `AdminSheets.${key}`), count })),
    digest: report.digest,
    notes: notes.filter((note) => note !== false),
    rows: sample.map(({ row, action, name, changes }) => ({
      row,
      isNew: action === 'create',
      name,
      changes: [...changes],
    })),
    confirmation:
      total === 0
        ? ''
        : say(caller, total === 1 ? 'AdminSheets.ConfirmOne' : 'AdminSheets.Confirm', total),
  }
}

export const errorRows = ({ rowErrors }: ImportReport): ImportErrors['rows'] =>
  rowErrors.map(({ row, column, header, message }) => ({
    row,
    column: [column, header].filter(Boolean).join(' · '),
    message,
  }))

export function errorsOf(caller: Caller, report: ImportReport): ImportErrors {
  const { errorCount } = report
  return {
    title: say(
      caller,
      errorCount === 1 ? 'AdminSheets.OneError' : 'AdminSheets.Errors',
      errorCount,
    ),
    note:
      errorCount > SHOWN_ERRORS ? say(caller, 'AdminSheets.FirstOf', SHOWN_ERRORS, errorCount) : '',
    rows: errorRows(report).slice(0, SHOWN_ERRORS),
  }
}

export function questionOf(caller: Caller, { option, message, choices }: Question): ImportQuestion {
  const textOf = ({ value, reading }: Question['choices'][number]) => {
    if (option === 'encoding') return `${reading} (${value})`
    const date = DateOnly.tryParse(reading.slice(0, 10))
    const shown = date ? formatDayjs(caller.context!.locale, date, 'dayjs:LL') : reading
    return `${say(caller, `AdminSheets.${value}` as AdminText)}: ${shown}`
  }
  return {
    option,
    title: say(caller, `AdminSheets.${option}`),
    message,
    choices: choices.map((choice) => ({ value: choice.value, text: textOf(choice) })),
    answer: null,
  }
}
