import type { Problem, Report } from '../diagnostics/diagnostic.js'
import { duplicateTextKey, invalidJson, notAText } from '../diagnostics/texts.js'
import type { Span } from '../source-file.js'

export interface TextEntry {
  readonly text: string
  readonly keySpan: Span
  readonly span: Span
}

/** A string up to its end or its line's, a word, or any one character. */
const TOKEN = /\s*("(?:[^"\\\n]|\\.)*"?|[\w.+-]+|[^]|$)/uy
const MAX_DEPTH = 32

class Unreadable extends Error {
  constructor(
    readonly span: Span,
    readonly problem: Problem,
  ) {
    super(problem.message)
  }
}

function described(token: string): string {
  if (token === '/') return 'a comment'
  return token ? `\`${token.slice(0, 40)}\`` : 'the end of the file'
}

/**
 * The texts of a resource file, with a dot between a section and its keys; `undefined` if it is
 * broken. `JSON.parse` alone gives no places, and keeps quiet about a key that is there twice.
 */
export function parseTexts(source: string, report: Report): Map<string, TextEntry> | undefined {
  const entries = new Map<string, TextEntry>()
  let token = ''
  let span: Span = { start: 0, end: 0 }

  function advance(): string {
    TOKEN.lastIndex = span.end
    token = TOKEN.exec(source)![1]!
    span = { start: TOKEN.lastIndex - token.length, end: TOKEN.lastIndex }
    return token
  }

  const unexpected = (expected: string, found?: string) =>
    new Unreadable(span, invalidJson(expected, found ?? described(token)))

  function string(expected: string): string {
    if (!token.startsWith('"')) throw unexpected(expected)
    try {
      return JSON.parse(token) as string
    } catch {
      throw /^"(?:[^"\\]|\\.)*"$/.test(token)
        ? unexpected('\\\\ for a backslash and \\t for a tab', 'a bare one')
        : unexpected('a closing quote', 'the end of the line')
    }
  }

  function section(prefix: string, depth: number): void {
    if (depth > MAX_DEPTH) throw unexpected('a text', `more than ${MAX_DEPTH} nested sections`)
    if (advance() === '}') return
    for (; ; advance()) {
      const key = prefix + string('a key in double quotes')
      const keySpan = span
      if (advance() !== ':') throw unexpected('`:`')
      if (advance() === '{') section(`${key}.`, depth + 1)
      else if (/^(\[|-?\d|(true|false|null)$)/.test(token))
        throw new Unreadable(span, notAText(key))
      else {
        if (entries.has(key)) report(keySpan, duplicateTextKey(key))
        entries.set(key, { text: string('a text in double quotes'), keySpan, span })
      }
      if (advance() === '}') return
      if (token !== ',') throw unexpected('`,` or `}`')
    }
  }

  try {
    if (advance() !== '{') throw unexpected('`{`')
    section('', 0)
    if (advance() !== '') throw unexpected('the end of the file')
    return entries
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error
    report(error.span, error.problem)
    return undefined
  }
}
