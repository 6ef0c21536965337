import type { CAPTIONS } from '../../common/texts/captions.js'
import { prop, requireStylesheet, type Content } from '../../compiler/index.js'

/** Links the shared variables and classes, and then a control's own stylesheet. Put it last. */
export const themed = (stylesheet: URL): Content =>
  [new URL('./theme.css', import.meta.url), stylesheet].map(requireStylesheet)

/** A property that holds one of Dotwire's captions, in the request's language. */
export const caption = (key: keyof typeof CAPTIONS) => prop.derived(`resource: Dotwire.${key}`)
