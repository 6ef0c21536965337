export type { ListCell, ListRow } from './list/rows.js'
export type { AdminForm, AdminList } from './shell/action-contexts.js'
export { AdminViewModel } from './shell/admin-view-model.js'
export { FormField } from './form/state.js'
