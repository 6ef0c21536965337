import type { RequestContext } from '../../server/request-context.js'

/** Gives the text for a key such as `Texts.Email`, and any other text as it is. */
export type Translate = (text: string | undefined) => string | undefined

export const translatorOf =
  (context: RequestContext): Translate =>
  (text) =>
    text && (context.texts.find(text) ?? text)
