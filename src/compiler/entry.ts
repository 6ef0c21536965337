// `dotwire/compiler`
export type {
  ColumnProvider,
  EditorProvider,
  FormBuilder,
} from '../common/display/auto-ui-options.js'
export type {
  MetadataProvider,
  PropertyDescription,
  TypeDescription,
} from '../common/display/descriptions.js'
export { compute, onServer } from './authoring/computed.js'
export {
  defineControl,
  definePart,
  type ControlContext,
  type ControlDefinition,
} from './authoring/define-control.js'
export { binding, tag, withAttributes } from './authoring/generator.js'
export {
  again,
  asInput,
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
export { definePostBackHandler } from './authoring/post-back.js'
export { prop, type PartKind } from './authoring/prop.js'
export { Value, type Command } from './authoring/value.js'
export { requireResource, requireStylesheet } from './scripts/requirements.js'
