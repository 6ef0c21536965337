import type { Problem } from '../../diagnostics/diagnostic.js'
import { expressionTooDeep, unexpectedToken } from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import { matchAt } from '../patterns.js'

/** Abandons one binding or directive. Whoever started reading it reports the problem. */
export class SyntaxFailure extends Error {
  readonly span: Span

  constructor(
    { start, end }: Span,
    readonly problem: Problem,
  ) {
    super(problem.message)
    this.span = { start, end }
  }
}

/** What `read` returns, or the failure that stopped it. */
export function orFailure<T>(read: () => T): T | SyntaxFailure {
  try {
    return read()
  } catch (thrown) {
    if (thrown instanceof SyntaxFailure) return thrown
    throw thrown
  }
}

/** Of a string, template or regular expression, only the opening delimiter is a token. */
export interface Token extends Span {
  readonly kind: 'name' | 'number' | 'symbol' | 'end'
  readonly text: string
}

// A line comment also ends at `}`, so that it cannot swallow the end of its binding.
const trivia = /\s+|\/\/[^\n}]*|\/\*[^]*?\*\//y

const tokenPatterns = [
  ['name', /(?!\$["'])@?[\p{ID_Start}_$][\p{ID_Continue}$\u200C\u200D]*/uy],
  // Loose on purpose: `12px` is one bad number. The dot in `1.ToString()` is a member access.
  ['number', /0x\w*|(?:\d[\d_]*(?:\.(?![a-df-z_$]|e\D\D))?|\.\d)[\d_]*(?:e[+-]\d)?\w*/iy],
  [
    'symbol',
    /\$["']|\.\.\.|=>|\?\.(?!\d)|\+\+|--|[=!]==?|(?:>>>|>>|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>])=?|[^]/uy,
  ],
] as const

function tokenAt(source: string, offset: number): Token {
  let start = offset
  while (matchAt(trivia, source, start)) start = trivia.lastIndex
  for (const [kind, pattern] of tokenPatterns) {
    const text = matchAt(pattern, source, start)?.[0]
    if (text) return { kind, text, start, end: start + text.length }
  }
  return { kind: 'end', text: '', start, end: start }
}

/**
 * What surrounds an expression, which decides how far a lambda in it reaches. In the `open` its
 * body goes on across `;`. In a `trueBranch` a `:` after `(a)` starts no return type.
 */
export type Place = 'open' | 'statement' | 'trueBranch'

const maxNesting = 100

/** A cursor that cuts tokens on demand, since only the grammar knows where a binding ends. */
export class Tokens {
  current: Token
  previousEnd: number
  place: Place = 'open'
  #nesting = 0
  #madeUpNames = 0
  readonly #failedAttempts = new Map<number, SyntaxFailure>()

  constructor(
    readonly source: string,
    start: number,
  ) {
    this.previousEnd = start
    this.current = tokenAt(source, start)
  }

  get startsLine(): boolean {
    return this.source.slice(this.previousEnd, this.current.start).includes('\n')
  }

  moveTo(offset: number): void {
    this.previousEnd = offset
    this.current = tokenAt(this.source, offset)
  }

  take(): Token {
    const taken = this.current
    this.moveTo(taken.end)
    return taken
  }

  peek(after = this.current): Token {
    return tokenAt(this.source, after.end)
  }

  at(...texts: string[]): boolean {
    return texts.includes(this.current.text)
  }

  eat(text: string): boolean {
    if (!this.at(text)) return false
    this.take()
    return true
  }

  expect(text: string): void {
    if (!this.eat(text)) throw this.unexpected(`\`${text}\``)
  }

  /** Takes a name, without the `@` that escapes a keyword. */
  expectName(description = 'a name'): string {
    if (this.current.kind !== 'name') throw this.unexpected(description)
    return this.take().text.replace('@', '')
  }

  unexpected(expected: string, token = this.current): SyntaxFailure {
    const found = token.kind === 'end' ? 'nothing more' : `\`${token.text}\``
    return new SyntaxFailure(token, unexpectedToken(expected, found))
  }

  spanFrom(start: number): Span {
    return { start, end: this.previousEnd }
  }

  /** Reads comma-separated items and the `closer` after them. A trailing comma is allowed. */
  listUntil<T>(closer: string, readItem: () => T): T[] {
    const items: T[] = []
    while (!this.eat(closer)) {
      items.push(this.nested(readItem, 'open'))
      if (!this.eat(',') && !this.at(closer)) throw this.unexpected(`\`,\` or \`${closer}\``)
    }
    return items
  }

  /** Every cycle of the grammar passes through here, which is what bounds the stack. */
  nested<T>(read: () => T, place = this.place): T {
    if (this.#nesting === maxNesting) throw new SyntaxFailure(this.current, expressionTooDeep())
    const outerPlace = this.place
    this.place = place
    this.#nesting++
    try {
      return read()
    } finally {
      this.place = outerPlace
      this.#nesting--
    }
  }

  /**
   * Tries one reading of an ambiguous token and steps back if it fails. Failures are remembered:
   * otherwise each level of `(a = (b = (c = 1)))` would double the work.
   */
  attempt<T>(read: () => T): T | SyntaxFailure {
    const { current, previousEnd } = this
    const result = this.#failedAttempts.get(current.start) ?? orFailure(read)
    if (result instanceof SyntaxFailure) {
      // Trying again one level further in would run into the limit once for each level.
      if (result.problem.code === expressionTooDeep().code) throw result
      this.#failedAttempts.set(current.start, result)
      this.current = current
      this.previousEnd = previousEnd
    }
    return result
  }

  /** Counted, not derived from an offset, so that edits elsewhere leave the tree as it was. */
  makeUpName(): string {
    return `$whole${++this.#madeUpNames}`
  }
}
