/** A URL that would run script, or open a made-up document, becomes a harmless one. */
export function safeUrl(url: string): string {
  // Browsers skip control characters and spaces when they look for the scheme.
  const compact = url.replace(/[^!-~]/g, '')
  const isUnsafe = /^(javascript:|vbscript:|data:(?!image\/|audio\/|video\/))/i.test(compact)
  return isUnsafe ? 'about:blank#blocked' : url
}

/** One CSS declaration. A value that is empty, or could end it and start another, gives none. */
export function declaration(property: string, value: string): string {
  const unquoted = value.replace(/(?<=^|[\s(,])("[^"\\\n\r\f]*"|'[^'\\\n\r\f]*')/g, '')
  const isUnsafe = /[;{}"'\\]|\/\*/.test(unquoted) || /url\([^)"']*[^\s)"'(]\s*["']/i.test(value)
  return value === '' || isUnsafe ? '' : `${property}:${value}`
}

export const joinPresent = (separator: string, ...parts: (string | null)[]): string =>
  parts.filter(Boolean).join(separator)
