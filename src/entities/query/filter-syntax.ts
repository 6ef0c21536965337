/**
 * ZibStack's filter language, read without regard to a model.
 *
 *     filter = and { "|" and }
 *     and    = atom { "," atom }
 *     atom   = "(" filter ")" | path operator value { ";" value } [ "/i" ]
 */
import { BadQuery, MOST } from './bad-query.js'

/** The longest come first. */
// prettier-ignore
const OPERATORS = [
  '=out=', '=in=', '>=', '<=', '!=', '=*', '!*', '!^', '!$', '>', '<', '=', '^', '$',
] as const

export type Operator = (typeof OPERATORS)[number]

export interface Clause {
  readonly kind: 'clause'
  readonly path: string
  readonly operator: Operator
  /** Several only for `=in=` and `=out=`. */
  readonly values: readonly (string | null)[]
  readonly ignoresCase: boolean
  /** Offsets into the filter. */
  readonly pathAt: number
  readonly valueAt: number
}

export type Filter = Clause | { readonly kind: 'all' | 'any'; readonly of: readonly Filter[] }

export function parseFilter(text: string): Filter {
  if (text.length > MOST.filterLength)
    throw new BadQuery(`It has more than ${MOST.filterLength} characters.`, MOST.filterLength + 1)
  return new Parser(text).whole()
}

const PATH = /[\p{L}\p{M}\p{N}_]+(?:\s*\.\s*[\p{L}\p{M}\p{N}_]+)*/uy
const QUOTED = /(["'])((?:\\[^]|(?!\1)[^\\])*)\1/y
const IGNORE_CASE = /\/i(?=\s*(?:[,|)]|$))/y
const SPACE = /\s*/y

class Parser {
  #at = 0
  #clauses = 0

  constructor(private readonly text: string) {}

  whole(): Filter {
    const filter = this.#alternatives(0)
    if (this.#at === this.text.length) return filter
    return this.#fail(this.text[this.#at] === ')' ? 'Nothing opens this ).' : 'Expected , or |.')
  }

  #alternatives(depth: number): Filter {
    const conjunction = () => this.#series('all', ',', () => this.#atom(depth))
    return this.#series('any', '|', conjunction)
  }

  #series(kind: 'all' | 'any', separator: string, read: () => Filter): Filter {
    const of = [read()]
    while (this.#eat(separator)) of.push(read())
    return of.length === 1 ? of[0]! : { kind, of }
  }

  #atom(depth: number): Filter {
    if (!this.#eat('(')) return this.#clause()
    if (depth === MOST.depth) this.#fail(`Brackets nest more than ${MOST.depth} deep.`, -1)
    const filter = this.#alternatives(depth + 1)
    return this.#eat(')') ? filter : this.#fail('Expected ).')
  }

  #clause(): Clause {
    const pathAt = this.#at
    if (++this.#clauses > MOST.tests) this.#fail(`It has more than ${MOST.tests} conditions.`)
    const [path] = this.#match(PATH) ?? this.#fail("Expected a field's name.")
    const operator =
      OPERATORS.find((candidate) => this.#eat(candidate)) ??
      this.#fail(`Expected one of ${OPERATORS.toReversed().join(' ')}.`)

    this.#match(SPACE)
    const valueAt = this.#at
    const ends = operator === '=in=' || operator === '=out=' ? ',|);' : ',|)'
    const values = [this.#value(ends)]
    while (ends.includes(';') && this.#eat(';')) values.push(this.#value(ends))
    const ignoresCase = this.#match(IGNORE_CASE) !== null
    return { kind: 'clause', path, operator, values, ignoresCase, pathAt, valueAt }
  }

  /** Quotes count only around a whole value, so `O'Brien` and `5"` need no escape. */
  #value(ends: string): string | null {
    this.#match(SPACE)
    const start = this.#at
    const inQuotes = this.#match(QUOTED)
    this.#match(SPACE)
    if (inQuotes && this.#isAtEnd(ends)) return unescaped(inQuotes[2]!)

    this.#at = start
    let end = start
    for (let open = 0; !this.#isAtEnd(open > 0 ? ends.replace(')', '') : ends);) {
      const character = this.text[this.#at++]!
      if (character === '\\' && this.#at++ === this.text.length)
        this.#fail('A backslash needs a character to escape.', -2)
      open += character === '(' ? 1 : character === ')' ? -1 : 0
      if (/\S/.test(character)) end = this.#at
    }
    const written = this.text.slice(start, end)
    return written === 'null' ? null : unescaped(written)
  }

  #isAtEnd(ends: string): boolean {
    IGNORE_CASE.lastIndex = this.#at
    const character = this.text[this.#at]
    return character === undefined || ends.includes(character) || IGNORE_CASE.test(this.text)
  }

  #eat(token: string): boolean {
    this.#match(SPACE)
    const isNext = this.text.startsWith(token, this.#at)
    if (isNext) this.#at += token.length
    return isNext
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at
    const match = pattern.exec(this.text)
    if (match) this.#at = pattern.lastIndex
    return match
  }

  #fail(reason: string, offset = 0): never {
    throw new BadQuery(reason, this.#at + offset + 1)
  }
}

const unescaped = (text: string): string => text.replace(/\\([^])/g, '$1')
