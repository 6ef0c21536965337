/** The data context of the app's own actions on a list. */
export interface AdminList {
  /** The keys of the chosen rows, which the user may read. It throws if "all" have changed since they were counted. */
  chosenKeys(): Promise<string[]>
  /** Shows a message above the list, and lets go of the chosen rows. */
  done(message: string): void
}

/** The data context of the app's own actions on a form. */
export interface AdminForm {
  /** Null while the row is new. */
  readonly rowKey: string | null
}
