import { element, prop, type Content, type Given } from '../../compiler/index.js'

/** The element that it renders, in place of a `div`. */
export const WrapperTagName = prop.constant('text', { default: 'div' })

export const WRAPPER_PROPS = {
  WrapperTagName,
  /** With false, it renders no element of its own, and so takes no HTML attributes. */
  RenderWrapperTag: prop.constant('boolean', { default: true }),
}

export const wrapped = (props: Given<typeof WRAPPER_PROPS>, content: Content): Content =>
  props.RenderWrapperTag ? element(props.WrapperTagName, {}, content) : content
