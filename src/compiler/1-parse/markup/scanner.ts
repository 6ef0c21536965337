import type { Problem } from '../../diagnostics/diagnostic.js'
import { tooManyErrors, tooManyWarnings } from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import { matchAt } from '../patterns.js'

interface Finding {
  readonly span: Span
  readonly problem: Problem
}

/** Recovering from an error may search the rest of the file, so this also keeps the time linear. */
const maxFindings = 200

/** A position in a view's text, and the problems found on the way there. */
export class Scanner {
  position = 0
  #hasRunOut = false
  readonly #errors: Finding[] = []
  readonly #warnings: Finding[] = []

  constructor(readonly text: string) {}

  get isDone(): boolean {
    return this.position >= this.text.length || this.#errors.length > maxFindings
  }

  /** Whether an error has hidden the end of the file, and with it any end tags there. */
  get isCutShort(): boolean {
    return this.#hasRunOut || this.#errors.length > maxFindings
  }

  /** Whether a string or a sticky pattern comes next. */
  sees(expected: string | RegExp): boolean {
    return typeof expected === 'string'
      ? this.text.startsWith(expected, this.position)
      : matchAt(expected, this.text, this.position) !== null
  }

  eat(expected: string): boolean {
    if (!this.sees(expected)) return false
    this.position += expected.length
    return true
  }

  /** Reads what a sticky pattern matches here, which may be nothing. */
  read(pattern: RegExp): string {
    const text = matchAt(pattern, this.text, this.position)?.[0] ?? ''
    this.position += text.length
    return text
  }

  /** Reads up to the next match of a global pattern, or else to the end. */
  readUntil(pattern: RegExp): string {
    const start = this.position
    this.position = matchAt(pattern, this.text, start)?.index ?? this.text.length
    return this.text.slice(start, this.position)
  }

  skipWhitespace(): void {
    this.read(/\s*/y)
  }

  spanFrom(start: number): Span {
    return { start, end: this.position }
  }

  /** Returns a function that comes back here and forgets what was reported in between. */
  bookmark(): () => void {
    const { position } = this
    const errorCount = this.#errors.length
    const warningCount = this.#warnings.length
    return () => {
      this.position = position
      this.#errors.length = errorCount
      this.#warnings.length = warningCount
    }
  }

  report(span: Span, problem: Problem): void {
    const findings = problem.severity === 'error' ? this.#errors : this.#warnings
    findings.push({ span, problem })
  }

  /** Reports something that stays open, and gives it the rest of the file. */
  runOut(span: Span, problem: Problem): void {
    this.report(span, problem)
    this.position = this.text.length
    this.#hasRunOut = true
  }

  findings(): Finding[] {
    return [
      ...capped(this.#errors, tooManyErrors(maxFindings)),
      ...capped(this.#warnings, tooManyWarnings(maxFindings)),
    ].sort((a, b) => a.span.start - b.span.start)
  }
}

function capped(findings: Finding[], problem: Problem): Finding[] {
  const firstUnlisted = findings[maxFindings]
  if (!firstUnlisted) return findings
  return [...findings.slice(0, maxFindings), { span: firstUnlisted.span, problem }]
}
