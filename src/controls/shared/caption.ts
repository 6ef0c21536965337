import type { CAPTIONS } from '../../common/texts/captions.js'
import { compute, inBrowser, prop, type Value } from '../../compiler/index.js'

/** A property that holds one of Dotwire's captions, in the request's language. */
export const caption = (key: keyof typeof CAPTIONS) => prop.derived(`resource: Dotwire.${key}`)

/** A caption with a text in place of its `{0}`. */
export const captionWith = (caption: Value, text: Value): Value =>
  compute(inBrowser(new URL('./filled.js', import.meta.url), 'filled'), 'string', caption, text)
