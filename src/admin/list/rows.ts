/** One value of a list. It is the data context of a control that replaces a column. */
export interface ListCell {
  /** As `Order.status`. */
  column: string
  rowKey: string
  /** For the user to read. */
  text: string
  /** As the REST API writes it, in text. For a reference it is the key. */
  value: string
  kind: 'text' | 'number' | 'flag' | 'badge' | 'image'
  /** Of the row that it refers to, or of its file. */
  url: string | null
}

/** One row of a list. It is the data context of the app's own row actions. */
export interface ListRow {
  id: string
  title: string
  url: string | null
  cells: ListCell[]
}
