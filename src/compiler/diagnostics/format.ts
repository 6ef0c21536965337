import type { Diagnostic, Problem } from './diagnostic.js'

/** Sorted by place, without the repeats that come from views sharing a class. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const unique = new Map(diagnostics.map((diagnostic) => [headline(diagnostic), diagnostic]))
  return [...unique.values()].sort(
    (a, b) => a.file.path.localeCompare(b.file.path, 'en') || a.span.start - b.span.start,
  )
}

const headline = ({ file, line, column, severity, code, message, hint }: Diagnostic): string =>
  `${file.path}:${line}:${column} ${severity} ${code} ${message} ${hint}`

export const formatDiagnostic = (diagnostic: Diagnostic): string =>
  `${headline(diagnostic)}\n\n${codeFrame(diagnostic)}\n`

/** What `--json` prints. */
export const toJson = ({ file, line, column, severity, code, message, hint }: Diagnostic) => ({
  file: file.path,
  line,
  column,
  severity,
  code,
  message: `${message} ${hint}`,
})

const FRAME_WIDTH = 140

export function codeFrame({ file, span, line, column }: Omit<Diagnostic, keyof Problem>): string {
  const lines = file.text.split('\n')
  const firstColumn = Math.max(0, column - FRAME_WIDTH + 40)
  const numbered = (number: number, text: string) =>
    `  ${String(number || '').padStart(String(line).length)} | ${text}`.trimEnd()
  // A control character in a view must not drive the terminal.
  const visible = (text = '') =>
    text.slice(firstColumn, firstColumn + FRAME_WIDTH).replace(/\p{Cc}/gu, ' ')

  const text = visible(lines[line - 1])
  const indent = column - 1 - firstColumn
  const width = Math.max(1, Math.min(span.end - span.start, text.length - indent))
  return [
    ...(line > 1 ? [numbered(line - 1, visible(lines[line - 2]))] : []),
    numbered(line, text),
    numbered(0, ' '.repeat(indent) + '^'.repeat(width)),
  ].join('\n')
}
