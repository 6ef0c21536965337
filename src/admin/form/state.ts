/**
 * What a form keeps in the browser. All of it comes back as user input, so the server takes only names
 * and values from it, and works out again what the caller may do.
 */
import type { UploadedFilesCollection } from '../../common/files.js'
import type { DateOnly } from '../../common/values/date-only.js'
import type { Decimal } from '../../common/values/decimal.js'
import type { TimeOnly } from '../../common/values/time-only.js'
import type { PermissionMatrix } from '../security/permission-matrix.js'

export type Editor =
  | ('text' | 'email' | 'url' | 'phone' | 'password' | 'textArea' | 'richText' | 'color')
  | ('number' | 'date' | 'time' | 'dateTime' | 'checkbox')
  | ('dropdown' | 'radio' | 'treeSelect' | 'lookup')
  | ('tags' | 'multiSelect' | 'links' | 'permissions')
  | ('file' | 'image' | 'table' | 'rows')

export interface Choice {
  id: string
  text: string
  description?: string
  parentId?: string
}

/** A field or a relation of a row. Its editor says which member holds the value. */
export class FormField {
  /** Of its input. */
  id = ''
  entity = ''
  name = ''
  /** Null while its row is new. */
  rowKey: string | null = null
  /** @internal */
  editor: Editor = 'text'
  label = ''
  /** @internal Of the group that starts here. */
  heading = ''
  help = ''
  prompt = ''
  /** @internal */
  mark: 'required' | 'recommended' | null = null
  isEditable = false
  choices: Choice[] = []
  /** @internal For a number. */
  format = ''

  /** The stored value, for the user to read. */
  shown = ''
  /** @internal The stored value, to tell whether the user has changed it. Only changes are saved. */
  original = ''
  /** Of the row referred to, or of the stored file. */
  url: string | null = null

  /** Also the id of a choice, the key of the row referred to, or the name of the stored file. */
  text = ''
  /** @internal What stands for the row whose key is in `text`. */
  caption = ''
  password = ''
  html = ''
  number: Decimal | null = null
  flag = false
  date: DateOnly | null = null
  time: TimeOnly | null = null
  instant: Date | null = null
  items: string[] = []
  /** @internal */
  linked: Choice[] = []
  /** @internal */
  upload: UploadedFilesCollection | null = null
  /** @internal */
  matrix: PermissionMatrix | null = null
  /** @internal */
  table: RelatedTable | null = null
  /** @internal */
  nested: NestedRows | null = null
}

export class FormRow {
  id = ''
  key: string | null = null
  version = 0
  title = ''
  isEditable = false
  isDeletable = false
  fields: FormField[] = []
}

/** Children that are saved with their parent. */
export interface NestedRows {
  rows: FormRow[]
  removed: { key: string; version: number }[]
  depth: number
  isSingle: boolean
  /** Empty if the user may add none. */
  addText: string
}

/** One page of related rows. */
export interface RelatedTable {
  columns: { title: string; isNumeric: boolean }[]
  rows: { id: string; url: string | null; cells: string[] }[]
  page: number
  pageCount: number
  summary: string
  addUrl: string | null
  addText: string
  /** The keys of the links that saving removes. */
  dropped: string[]
}
