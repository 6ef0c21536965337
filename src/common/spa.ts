/** Marks the element of a `SpaContentPlaceHolder`, and holds its ID. */
export const PLACEHOLDER_MARK = 'data-spa-content'

/** Pages whose responses have the same value here can take each other's place in one document. */
export const SPA_HEADER = 'x-dotwire-spa'

/** In the data of a page that has a `SpaContentPlaceHolder`. */
export interface SpaData {
  /** The value of the header, which a script cannot read for its own document. */
  readonly group: string
  /** What the page's modules register under. */
  readonly view: string
}
