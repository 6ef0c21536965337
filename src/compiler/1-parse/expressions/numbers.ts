import { invalidNumber } from '../../diagnostics/syntax.js'
import type { DecimalLiteral, Literal } from '../expression-tree.js'
import { SyntaxFailure, type Tokens } from './tokens.js'

const integer = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(n|ul|lu|u|l|)$/
const fraction = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([mfd]?)$/
const separator = /(?<=\d)_(?=\d)/g
const hexSeparator = /(?<=[\da-f])_(?=[\da-f])/g

/** JavaScript's numbers, and C#'s suffixes. Of those, `m` makes a decimal and `l` keeps every digit. */
export function readNumber(tokens: Tokens): Literal | DecimalLiteral {
  const token = tokens.take()
  const span = tokens.spanFrom(token.start)
  const lowered = token.text.toLowerCase()
  const text = lowered.replace(lowered.startsWith('0x') ? hexSeparator : separator, '')
  const [, digits, suffix = ''] = integer.exec(text) ?? fraction.exec(text) ?? []
  if (digits === undefined) throw new SyntaxFailure(span, invalidNumber(token.text))

  if (suffix === 'm') {
    return { kind: 'decimal', digits: digits.replace(/^\./, '0.').replace(/\.(?!\d)/, ''), span }
  }
  const value = Number(digits)
  if (suffix === 'n' || (/[ul]/.test(suffix) && !Number.isSafeInteger(value))) {
    return { kind: 'literal', value: BigInt(digits), span }
  }
  if (!Number.isFinite(value)) throw new SyntaxFailure(span, invalidNumber(token.text))
  return { kind: 'literal', value, span }
}
