/**
 * Moves a form onto the row as it is now. Fields that the user has not touched take the other person's
 * values, and the rest keep the user's, so that saving again undoes only what the user has been shown.
 */
import { setGranted } from '../security/permission-matrix.js'
import type { FormField, FormRow, NestedRows } from './state.js'
import {
  changesBetween,
  isRowTouched,
  isTouched,
  originalSetOf,
  setChangesOf,
  valueOf,
  withChanges,
} from './values.js'
import type { Wording } from './wording.js'

export interface OtherChange {
  label: string
  before: string
  theirs: string
  /** Whether saving undoes it. */
  isReplaced: boolean
  /** Where both have changed the field: the other's, for the user to take instead. */
  clash: FormField | null
}

export class Rebase {
  readonly changes: OtherChange[] = []

  constructor(private readonly wording: Wording) {}

  row(mine: FormRow, theirs: FormRow, prefix = ''): void {
    const fields = theirs.fields.map((fresh) => {
      const own = mine.fields.find(({ name }) => name === fresh.name)
      return own ? this.#field(own, Object.assign(fresh, { id: own.id }), prefix) : fresh
    })
    Object.assign(mine, theirs, { id: mine.id, fields })
  }

  #field(mine: FormField, theirs: FormField, prefix: string): FormField {
    const label = prefix + theirs.label
    if (mine.nested && theirs.nested) this.#children(mine.nested, theirs.nested, label)
    if (mine.nested) return theirs.nested || isTouched(mine) ? mine : theirs
    if (isSet(mine) && mine.editor === theirs.editor) return this.#set(mine, theirs, label)

    const isSame =
      mine.original === theirs.original && (theirs.editor !== 'file' || mine.url === theirs.url)
    const keepsMine = isTouched(mine)
    if (!isSame && !theirs.table) {
      const agree = !theirs.upload && JSON.stringify(valueOf(mine)) === theirs.original
      const clash = keepsMine && !agree ? theirs : null
      this.changes.push({
        label,
        before: mine.shown,
        theirs: theirs.shown,
        isReplaced: clash !== null,
        clash,
      })
    }
    if (!keepsMine) return theirs
    return isSet(mine)
      ? mine
      : Object.assign(mine, {
          original: theirs.original,
          shown: theirs.shown,
          url: mine.editor === 'image' ? mine.url && theirs.url : theirs.url,
        })
  }

  /** What each has added and removed adds up. */
  #set(mine: FormField, theirs: FormField, label: string): FormField {
    const own = setChangesOf(mine)
    if (theirs.table) {
      theirs.table.dropped = own.removed
      return Object.assign(theirs, { linked: mine.linked })
    }
    const { added, removed } = changesBetween(originalSetOf(mine), originalSetOf(theirs))
    if (added.length + removed.length > 0) {
      const [before, now] = theirs.matrix
        ? [removed.join(', '), added.join(', ')]
        : [mine.shown, theirs.shown]
      this.changes.push({ label, before, theirs: now, isReplaced: false, clash: null })
    }
    const merged = withChanges(originalSetOf(theirs), own)
    const known = [...mine.linked, ...theirs.linked]
    if (theirs.matrix) setGranted(theirs.matrix, merged)
    else if (theirs.editor === 'multiSelect') theirs.items = merged
    else theirs.linked = merged.flatMap((id) => known.find((it) => it.id === id) ?? [])
    return Object.assign(mine, theirs)
  }

  #children(mine: NestedRows, theirs: NestedRows, label: string): void {
    const { wording } = this
    const note = (
      title: string,
      what: 'RowAdded' | 'RowDeleted' | 'RowChanged',
      isReplaced = false,
    ) =>
      this.changes.push({
        label: `${label} › ${title}`,
        before: '',
        theirs: wording.say(what),
        isReplaced,
        clash: null,
      })
    const fresh = new Map(theirs.rows.map((row) => [row.key, row]))

    mine.removed = mine.removed.flatMap(({ key, version }) => {
      const row = fresh.get(key)
      fresh.delete(key)
      if (row && row.version !== version) note(row.title, 'RowChanged', true)
      return row ? { key, version: row.version } : []
    })
    mine.rows = mine.rows.filter((row) => {
      if (row.key === null) return true
      const stored = fresh.get(row.key)
      fresh.delete(row.key)
      if (stored) this.row(row, stored, `${label} › ${stored.title} › `)
      else note(row.title, 'RowDeleted', isRowTouched(row))
      return stored !== undefined || (isRowTouched(row) && revive(row))
    })
    for (const row of fresh.values()) note(row.title, 'RowAdded')
    mine.rows.push(...fresh.values())
  }
}

const isSet = ({ editor }: FormField): boolean =>
  ['multiSelect', 'links', 'table', 'permissions'].includes(editor)

/** The user's input is kept as a new row. */
function revive(row: FormRow): true {
  row.key = null
  row.fields = row.fields.filter(({ isEditable }) => isEditable)
  for (const field of row.fields) {
    Object.assign(field, { rowKey: null, original: '', url: null })
    if (field.upload) field.text = ''
    if (field.nested) field.nested.removed = []
    field.nested?.rows.forEach(revive)
  }
  return true
}

/** Puts a field in the place of the one with its id, however deep that is. */
export function replaceField(row: FormRow, field: FormField): void {
  row.fields = row.fields.map((it) => (it.id === field.id ? field : it))
  for (const { nested } of row.fields) nested?.rows.forEach((child) => replaceField(child, field))
}
