import sanitizeHtml from 'sanitize-html'
import {
  admitted,
  DROPPED,
  emptyIfBlank,
  LINK_SCHEMES,
  separatesWords,
  SYNONYMS,
  TAGS,
} from '../../common/rich-text.js'
import { string } from '../../common/state/scalars.js'
import type { Scalar } from '../../common/state/state-type.js'

/** The parser's time grows with the square of the depth. */
const MAX_DEPTH = 200

class TooDeep extends Error {}

/** Cuts HTML down to what `RichTextEditor` can make, spelt as a browser spells it. */
export function sanitize(html: string): string {
  try {
    return emptyIfBlank(asBrowserWrites(filtered(html)))
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error
    return sanitize(html.replace(/<[^<>]*>/g, ' ').replaceAll('<', '&lt;'))
  }
}

function filtered(html: string): string {
  /** For each element that is open in the input, its tag in the output. */
  const open: (string | undefined)[] = []
  return sanitizeHtml(html, {
    // What is refused becomes one of these two. Given a tag that it does not allow,
    // sanitize-html would close the next element under that name.
    allowedTags: [...TAGS, 'span', 'div'],
    allowedAttributes: { a: ['href'], ol: ['start', 'type'] },
    allowedSchemes: LINK_SCHEMES,
    nonTextTags: DROPPED,
    onOpenTag() {
      if (open.push(undefined) > MAX_DEPTH) throw new TooDeep()
    },
    onCloseTag: () => void open.pop(),
    transformTags: {
      '*'(written, given) {
        if (DROPPED.includes(written)) return { tagName: written, attribs: {} }
        const tagName = SYNONYMS.get(written) ?? written
        const ancestors = open.filter((tag) => tag !== undefined)
        const attribs = admitted(tagName, given, ancestors)
        if (!attribs) return { tagName: separatesWords(tagName) ? 'div' : 'span', attribs: {} }
        open[open.length - 1] = tagName
        return { tagName, attribs }
      },
    },
  })
    .replace(/<div>|<\/?span>/g, '')
    .replaceAll('</div>', ' ')
}

/** So that what the editor posts comes back unchanged, and no patch disturbs the user. */
const asBrowserWrites = (html: string): string =>
  html.replace(/<(br|hr) \/>/g, '<$1>').replaceAll('\u00a0', '&nbsp;')

/**
 * The type of a rich-text member. The posted JSON stays as it came, so seals still open, and the
 * diff against it tells the browser of whatever was cleaned.
 */
export const richText: Scalar = {
  ...string,
  decode: (wire) => (typeof wire === 'string' ? sanitize(wire) : undefined),
}
