import { invalidEscape, invalidRegExp, unclosedLiteral } from '../../diagnostics/syntax.js'
import type { Literal, RegExpLiteral } from '../expression-tree.js'
import { matchAt } from '../patterns.js'
import { SyntaxFailure, type Token, type Tokens } from './tokens.js'

const escape = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(0(?!\d)|[^xu\d]))/y

const escapedCharacters: Partial<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  b: '\b',
  f: '\f',
  v: '\v',
  0: '\0',
  '\n': '',
}

export function readString(tokens: Tokens): Literal & { readonly value: string } {
  const opener = tokens.current
  const { text, end } = readCharacters(tokens.source, opener, opener.end, [opener.text])
  tokens.moveTo(end + 1)
  return { kind: 'literal', value: text, span: tokens.spanFrom(opener.start) }
}

/** Decodes the literal that `opener` began, from `start` up to the first of `stops`. */
export function readCharacters(
  source: string,
  opener: Token,
  start: number,
  stops: readonly string[],
): { text: string; end: number } {
  const quote = opener.text.slice(-1)
  let text = ''
  let end = start
  let hasPassedBrace = false
  while (!stops.some((stop) => source.startsWith(stop, end))) {
    const character = source[end]
    // DotVVM's strings may span lines, but one that runs on past a `}` has lost its closing quote.
    if (character === undefined || (character === '\n' && hasPassedBrace && quote !== '`')) {
      throw new SyntaxFailure(opener, unclosedLiteral('string', quote))
    }
    hasPassedBrace ||= character === '}'
    const [decoded, length] = character === '\\' ? decodeEscape(source, end) : [character, 1]
    text += decoded
    end += length
  }
  return { text, end }
}

function decodeEscape(source: string, start: number): [decoded: string, length: number] {
  const [written = '', byte, unit, point, letter] = matchAt(escape, source, start) ?? []
  if (letter !== undefined) return [escapedCharacters[letter] ?? letter, written.length]

  const codePoint = parseInt(byte ?? unit ?? point ?? '', 16)
  if (codePoint <= 0x10ffff) return [String.fromCodePoint(codePoint), written.length]

  const shown = written || source.slice(start, start + 2)
  throw new SyntaxFailure({ start, end: start + shown.length }, invalidEscape(shown))
}

const regExp = /\/((?:[^\\/[\n]|\\.|\[(?:[^\\\]\n]|\\.)*\])+)\/(\w*)/y

export function readRegExp(tokens: Tokens): RegExpLiteral {
  const opener = tokens.current
  const [written, pattern = '', flags = ''] = matchAt(regExp, tokens.source, opener.start) ?? []
  if (!written) throw new SyntaxFailure(opener, unclosedLiteral('regular expression', '/'))

  tokens.moveTo(opener.start + written.length)
  const span = tokens.spanFrom(opener.start)
  try {
    RegExp(pattern, flags)
  } catch (thrown) {
    if (!(thrown instanceof SyntaxError)) throw thrown
    throw new SyntaxFailure(span, invalidRegExp(thrown.message))
  }
  return { kind: 'regexp', pattern, flags, span }
}
