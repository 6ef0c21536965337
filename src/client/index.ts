// What the built-in controls import. Unlike `entry.js`, it brings no script API into a plain page.
export {
  defineBinding,
  type Bound,
  type BoundCommand,
  type BoundField,
  type Field,
} from './binding.js'
export { busyQueues } from './commands/queue.js'
export { findComponent, snapshot } from './scripts/components.js'
export { callable, guarded, ModuleHost } from './scripts/module-host.js'
export type { JsComponent } from './scripts/view-module.js'
export { readField, writeField } from './state/fields.js'
export { boundInputs } from './inputs/bound-inputs.js'
export { textInput, type TextParser } from './inputs/text-input.js'
export { errorsWithin, findErrorsWithin } from './validation/errors-within.js'
export { errorsOf, messagesOf } from './validation/errors.js'
export { reportUnreadable } from './validation/unreadable.js'
export { objectTo, onCommandErrors, type Objection } from './validation/for-controls.js'
export { validateOnBlur } from './validation/on-blur.js'
export type { Scope } from './view/scope.js'
