/**
 * Evens out what looks alike on screen, so that typed text can be compared with a culture's:
 * case, kinds of space, minus and apostrophe, full-width forms and invisible direction marks.
 */
export function normalize(text: string): string {
  return text
    .replace(/[\u061c\u200e\u200f]/g, '')
    .replace(/[\uff01-\uff5e]/g, (fullWidth) => fullWidth.normalize('NFKC'))
    .replace(/\s+/g, ' ')
    .replaceAll('\u2212', '-')
    .replaceAll('\u2019', "'")
    .trim()
    .toUpperCase()
}

/** The source of a regular expression that matches the text, with or without its spaces. */
export function looseSource(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&').replaceAll(' ', ' ?')
}
