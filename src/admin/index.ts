export { AdminViewModel } from './shell/admin-view-model.js'
export { FormField } from './form/state.js'
