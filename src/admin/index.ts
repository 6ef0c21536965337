export { AdminViewModel } from './shell/admin-view-model.js'
