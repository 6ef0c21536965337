const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]{15,}/g

/** As `JSON.parse`, but a number with more digits than a double keeps arrives as text. */
export function parseExactJson(text: string): unknown {
  const parsed: unknown = JSON.parse(text)
  if (!/\d[\d.eE+-]{15}/.test(text)) return parsed
  return JSON.parse(
    text.replace(STRING_OR_LONG_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`)),
  )
}

export function tryParseExactJson(text: string): unknown {
  try {
    return parseExactJson(text)
  } catch {
    return undefined
  }
}
