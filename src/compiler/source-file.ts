/** A range of a file's text, in UTF-16 offsets; `end` is exclusive. */
export interface Span {
  readonly start: number
  readonly end: number
  /** In generated markup, which all has the span of its generator: what this part is for. */
  readonly about?: string
}

/** The start of a file, which also stands in for what was written nowhere. */
export const NO_SPAN: Span = { start: 0, end: 0 }

export interface SourceFile {
  /** Relative to the app's root, with forward slashes. */
  readonly path: string
  readonly text: string
  /** For a text that is several files in one: where a span of it was written. */
  origin?(span: Span): { file: SourceFile; span: Span }
}

/** The 1-based line and column of an offset. */
export function positionAt(file: SourceFile, offset: number): { line: number; column: number } {
  const lines = file.text.slice(0, offset).split('\n')
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 }
}

/** The reverse of `positionAt`. */
export const offsetAt = (
  text: string,
  { line, column }: { line: number; column: number },
): number => text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, column - 1)

export const textOf = (file: SourceFile, span: Span): string =>
  file.text.slice(span.start, span.end)
