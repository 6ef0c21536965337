/** One value of a list. It is the data context of a control that replaces a column. */
export interface ListCell {
  /** As `Order.status`. */
  column: string
  /** The key of its row, as text. */
  rowKey: string
  /** For the user to read. */
  text: string
  /** As the REST API writes it, in text. For a reference it is the key. */
  value: string
  /** How the admin itself shows it. */
  kind: 'text' | 'number' | 'flag' | 'badge' | 'image'
  /** Of the row that it refers to, or of its file. */
  url: string | null
}

/** One row of a list. It is the data context of the app's own row actions. */
export interface ListRow {
  /** Its key, as text. */
  id: string
  /** What stands for it. */
  title: string
  /** Of its form. Null if the user cannot open that. */
  url: string | null
  /** One for each column that is shown. */
  cells: ListCell[]
}
