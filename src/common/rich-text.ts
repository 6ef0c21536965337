/** What rich text may hold. The editor, and the sanitisers of both sides, go by this one list. */

const MARKS = ['strong', 'em', 'u', 's', 'code', 'a']
const TEXT_BLOCKS = ['p', 'h1', 'h2', 'h3', 'h4', 'h5', 'h6', 'pre']
const LISTS = ['ul', 'ol']
const BLOCKS = [...TEXT_BLOCKS, ...LISTS, 'li', 'blockquote', 'hr']

export const TAGS = [...MARKS, ...BLOCKS, 'br']

export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['b', 'strong'],
  ['i', 'em'],
  ['del', 's'],
  ['strike', 's'],
])

/** These go with their content. Any other unknown element leaves its text behind. */
export const DROPPED =
  'script style title textarea option xmp iframe object noscript noembed noframes template svg math'.split(
    ' ',
  )

export const LINK_SCHEMES = ['http', 'https', 'mailto', 'tel']

/** A relative address, or one with a listed scheme, as a browser would read it. */
export function isSafeLink(href: string): boolean {
  const base = 'https://base.invalid'
  if (href.trim() === '' || !URL.canParse(href, base)) return false
  return LINK_SCHEMES.includes(new URL(href, base).protocol.slice(0, -1))
}

type Attributes = Readonly<Record<string, string>>

/**
 * The attributes that an element keeps, or nothing if it cannot stay inside the `open` ones. A browser
 * repairs bad nesting by closing elements, and a stray `<li>` would close those of the page around it.
 */
export function admitted(
  tag: string,
  { href = '', start = '', type = '' }: Attributes,
  open: readonly string[],
): Attributes | undefined {
  const parent = open.at(-1) ?? ''
  if (!TAGS.includes(tag) || (tag === 'li') !== LISTS.includes(parent)) {
    // Older editors nest one list straight inside another.
    if (!LISTS.includes(tag)) return undefined
  }
  if (BLOCKS.includes(tag) && [...MARKS, ...TEXT_BLOCKS].includes(parent)) return undefined
  if (MARKS.includes(tag) && open.includes(tag)) return undefined
  if (tag === 'a') return isSafeLink(href) ? { href } : undefined
  if (tag !== 'ol') return {}
  return { ...(/^\d{1,9}$/.test(start) && { start }), ...(/^[ai]$/i.test(type) && { type }) }
}

/** Taking one of these out must not join the words on either side of it. */
export const separatesWords = (tag: string): boolean =>
  BLOCKS.includes(tag) || /^(div|td|th|dt|dd|section|article|figcaption|caption)$/.test(tag)

/** For clean HTML: `''` if a reader would see nothing in it. */
export const emptyIfBlank = (html: string): string =>
  html.includes('<hr>') || html.replace(/<[^<>]*>|&nbsp;/g, '').trim() ? html.trim() : ''
