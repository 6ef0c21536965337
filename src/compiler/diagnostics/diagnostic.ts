import { positionAt, type SourceFile, type Span } from '../source-file.js'

export type Severity = 'error' | 'warning'

interface Wording {
  /** What happened. */
  readonly message: string
  /** What to write instead. */
  readonly hint: string
}

/** An entry of the catalogue, filled in but not yet tied to a place. */
export interface Problem extends Wording {
  readonly code: string
  readonly severity: Severity
}

export interface Diagnostic extends Problem {
  readonly file: SourceFile
  readonly span: Span
  readonly line: number
  readonly column: number
}

export type Report = (span: Span, problem: Problem) => void

const entry =
  (severity: Severity) =>
  <Details extends unknown[]>(code: string, word: (...details: Details) => Wording) =>
  (...details: Details): Problem => ({ code, severity, ...word(...details) })

export const error = entry('error')
export const warning = entry('warning')

export const reporter =
  (file: SourceFile, diagnostics: Diagnostic[]): Report =>
  (span, problem) => {
    const origin = file.origin?.(span) ?? { file, span }
    const message = span.about ? `For ${span.about}: ${problem.message}` : problem.message
    diagnostics.push({
      ...problem,
      message,
      ...origin,
      ...positionAt(origin.file, origin.span.start),
    })
  }

export const hasErrors = (diagnostics: readonly Diagnostic[]): boolean =>
  diagnostics.some(({ severity }) => severity === 'error')
