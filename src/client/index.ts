export {
  defineBinding,
  type Bound,
  type BoundCommand,
  type BoundField,
  type Field,
} from './binding.js'
export { busyQueues } from './commands/queue.js'
export { readField, writeField } from './state/fields.js'
export { boundInputs } from './state/pending-input.js'
export { textInput, type TextParser } from './state/text-input.js'
export { errorsOf } from './validation/errors.js'
export { errorsWithin } from './validation/errors-within.js'
/** @internal */
export { reportUnreadable } from './validation/errors.js'
/** @internal */
export { objectTo, onCommandErrors, type Objection } from './validation/for-controls.js'
export { validateOnBlur } from './validation/on-blur.js'
export type { Scope } from './view/scope.js'
export { registerGlobalComponent } from './scripts/components.js'
export type { JsComponent, ViewModuleContext } from './scripts/view-module.js'
/** @internal */
export { findComponent, snapshot } from './scripts/components.js'
/** @internal */
export { callable, guarded, ModuleHost } from './scripts/module-host.js'
/** @internal */
export { messagesOf } from './validation/errors.js'
/** @internal */
export { findErrorsWithin } from './validation/errors-within.js'
