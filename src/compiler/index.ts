export {
  defineAttachedProperties,
  defineControl,
  type ControlContext,
} from './authoring/define-control.js'
export {
  bind,
  each,
  element,
  fieldOf,
  inBrowser,
  initial,
  on,
  when,
  type Content,
} from './authoring/output.js'
export { prop } from './authoring/prop.js'
export { Value, type Command } from './authoring/value.js'
