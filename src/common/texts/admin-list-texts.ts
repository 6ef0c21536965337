/** The section `AdminList`. */
export const ADMIN_LIST_TEXTS = {
  New: 'New',
}
