// `dotwire/client`
export { dotwire } from './api.js'
export {
  defineBinding,
  type Bound,
  type BoundCommand,
  type BoundField,
  type Field,
} from './binding.js'
export type { PostbackHandler } from './commands/handlers.js'
export type { PostbackDetails } from './commands/invocation.js'
export { registerGlobalComponent } from './scripts/components.js'
export type { JsComponent, ViewModuleContext } from './scripts/view-module.js'
export { readField, writeField } from './state/fields.js'
export { errorsOf } from './validation/errors.js'
export type { Scope } from './view/scope.js'
