/** Moves a field's value between a row and the member of the state that its editor is bound to. */
import { UploadedFilesCollection } from '../../common/files.js'
import type { DateOnly } from '../../common/values/date-only.js'
import { Decimal } from '../../common/values/decimal.js'
import type { TimeOnly } from '../../common/values/time-only.js'
import type { Field } from '../../entities/model/model.js'
import { itemOf } from '../../entities/model/value-types.js'
import { toText } from '../../entities/values/write-value.js'
import { sanitize } from '../../server/rich-text/sanitize.js'
import { grantedIn } from '../security/permission-matrix.js'
import type { Editor, FormField, FormRow } from './state.js'

type Slot = keyof FormField &
  ('text' | 'password' | 'html' | 'number' | 'flag' | 'date' | 'time' | 'instant' | 'items')

const SLOTS: Partial<Record<Editor, Slot>> = {
  password: 'password',
  richText: 'html',
  number: 'number',
  checkbox: 'flag',
  date: 'date',
  time: 'time',
  dateTime: 'instant',
  tags: 'items',
  multiSelect: 'items',
}

export const slotOf = (editor: Editor): Slot => SLOTS[editor] ?? 'text'

export function putValue(state: FormField, field: Field, value: unknown): void {
  const { editor } = state
  if (editor === 'file' || editor === 'image') state.upload = new UploadedFilesCollection()
  if (value == null) return
  const slot = slotOf(editor)
  if (slot === 'number') state.number = new Decimal(toText(field, value))
  else if (slot === 'flag') state.flag = value as boolean
  else if (slot === 'date') state.date = value as DateOnly
  else if (slot === 'time') state.time = value as TimeOnly
  else if (slot === 'instant') state.instant = value as Date
  else if (slot === 'items') {
    state.items = (value as unknown[]).map((item) => toText(itemOf(field), item))
  }
  // It comes back sanitised, which must not count as a change.
  else if (slot === 'html') state.html = sanitize(value as string)
  else state[slot] = field.type === 'binary' ? state.shown : toText(field, value)
}

/** In a form that the service reads. An empty input is null. */
export function valueOf(state: FormField): unknown {
  if (state.editor === 'permissions') return state.matrix ? grantedIn(state.matrix) : []
  if (state.editor === 'links') return state.linked.map(({ id }) => id)
  const value = state[slotOf(state.editor)]
  return value === '' ? null : value
}

export function fingerprintOf(state: FormField): string {
  const { editor, upload, table, linked } = state
  if (editor === 'table') return JSON.stringify([...linked, ...(table?.dropped ?? [])])
  // An image is removed by emptying its address, and any other file by emptying its name.
  const stored = editor === 'image' ? state.url : valueOf(state)
  return JSON.stringify(upload?.files[0]?.fileId ?? stored)
}

export const isChanged = (state: FormField): boolean => fingerprintOf(state) !== state.original

interface SetChanges {
  readonly added: string[]
  readonly removed: string[]
}

export const changesBetween = (before: string[], after: string[]): SetChanges => ({
  added: after.filter((item) => !before.includes(item)),
  removed: before.filter((item) => !after.includes(item)),
})

/** For an editor of several links or permissions. */
export function setChangesOf(state: FormField): SetChanges {
  if (state.editor !== 'table') return changesBetween(originalSetOf(state), listIn(valueOf(state)))
  return { added: state.linked.map(({ id }) => id), removed: state.table?.dropped ?? [] }
}

export function originalSetOf({ original }: FormField): string[] {
  try {
    return listIn(JSON.parse(original))
  } catch {
    return []
  }
}

const listIn = (value: unknown): string[] => (Array.isArray(value) ? value.map(String) : [])

export const withChanges = (items: string[], { added, removed }: SetChanges): string[] => [
  ...new Set([...added, ...items.filter((item) => !removed.includes(item))]),
]

export const isTouched = (field: FormField): boolean =>
  field.nested
    ? field.nested.removed.length > 0 || field.nested.rows.some(isRowTouched)
    : isChanged(field)

export const isRowTouched = (row: FormRow): boolean =>
  row.key === null || row.fields.some(isTouched)
