export type {
  MetadataProvider,
  PropertyDescription,
  TypeDescription,
} from '../common/display/descriptions.js'
export type {
  ColumnProvider,
  EditorProvider,
  FormBuilder,
} from '../common/display/auto-ui-options.js'
export {
  defineAttachedProperties,
  defineControl,
  definePart,
  type ControlContext,
} from './authoring/define-control.js'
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
  onlyWhen,
  rawHtml,
  when,
  type Content,
} from './authoring/output.js'
export { compute, json, objectOf, onServer } from './authoring/computed.js'
export { binding, tag, withAttributes } from './authoring/generator.js'
/** @internal */
export { defineGenerator, type GeneratorContext, type WrittenProps } from './authoring/generator.js'
/** @internal */
export { asFieldCheck, besideFields } from './authoring/field-checks.js'
export { definePostBackHandler } from './authoring/post-back.js'
export { prop, type PartKind } from './authoring/prop.js'
/** @internal */
export { SubscriptionSite } from './authoring/subscription-site.js'
export { Value, type Command } from './authoring/value.js'
export { didYouMean } from '../common/suggest.js'
/** @internal */
export { markAsRichText, sanitized } from './rich-text/authoring.js'
export { requireResource, requireStylesheet } from './scripts/requirements.js'
/** @internal */
export { requireScript } from './scripts/requirements.js'
/** @internal */
export type { ControlUsage, OpenControl } from './authoring/open-control.js'
