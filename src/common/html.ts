const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // The HTML parser would turn a bare carriage return into a line feed.
  '\r': '&#13;',
}

const SPECIAL = /[&<>"\r]/
/** Up to this length, a loop is done before a regular expression has started. */
const SHORT = 24

/** Safe as text and inside a double-quoted attribute. */
export function escapeHtml(text: string): string {
  if (text.length > SHORT && !SPECIAL.test(text)) return text
  let escaped = ''
  let from = 0
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    if (code !== 38 && code !== 60 && code !== 62 && code !== 34 && code !== 13) continue
    escaped += text.slice(from, index) + ENTITIES[text[index]!]
    from = index + 1
  }
  return from === 0 ? text : escaped + text.slice(from)
}

/** ` name="value"`, or nothing for null. */
export const attributeHtml = (name: string, value: string | null): string =>
  value === null ? '' : ` ${name}="${escapeHtml(value)}"`
