import { unescapedBrace } from '../../diagnostics/syntax.js'
import type { Template, TemplateHole } from '../expression-tree.js'
import { readBlock } from './blocks.js'
import { readCharacters } from './strings.js'
import { SyntaxFailure, type Token, type Tokens } from './tokens.js'

type Part = Template['parts'][number]

/** TypeScript's `` `${count} of ${total}` ``. */
export function readTemplate(tokens: Tokens): Template {
  const opener = tokens.current
  const parts: Part[] = []
  let offset = opener.end
  for (;;) {
    const { text, end } = readCharacters(tokens.source, opener, offset, ['`', '${'])
    appendText(parts, text)
    if (tokens.source[end] === '`') return finish(tokens, opener, parts, end)

    parts.push(readHole(tokens, end + 2))
    offset = endOfHole(tokens)
  }
}

/** DotVVM's `$"{count} of {total:n2}"`, where a doubled brace is a literal one. */
export function readInterpolation(tokens: Tokens): Template {
  const { source, current: opener } = tokens
  const quote = opener.text.slice(1)
  const parts: Part[] = []
  let offset = opener.end
  for (;;) {
    const { text, end } = readCharacters(source, opener, offset, [quote, '{', '}'])
    const stop = source.charAt(end)
    appendText(parts, text)
    if (stop === quote) return finish(tokens, opener, parts, end)

    if (source[end + 1] === stop) {
      appendText(parts, stop)
      offset = end + 2
    } else if (stop === '{') {
      const hole = readHole(tokens, end + 1)
      parts.push(tokens.at(':') ? { ...hole, format: readFormat(tokens, opener) } : hole)
      offset = endOfHole(tokens)
    } else {
      throw new SyntaxFailure({ start: end, end: end + 1 }, unescapedBrace())
    }
  }
}

function readHole(tokens: Tokens, start: number): TemplateHole {
  tokens.moveTo(start)
  return { value: tokens.nested(() => readBlock(tokens), 'open') }
}

function readFormat(tokens: Tokens, opener: Token): string {
  const stops = ['}', opener.text.slice(1)]
  const { text, end } = readCharacters(tokens.source, opener, tokens.current.end, stops)
  tokens.moveTo(end)
  if (text.trim() === '') throw tokens.unexpected('a format such as `n2`')
  return text
}

/** The `}` is not taken as a token, because what follows it is text. */
function endOfHole(tokens: Tokens): number {
  if (!tokens.at('}')) throw tokens.unexpected('`}`')
  return tokens.current.end
}

function appendText(parts: Part[], text: string): void {
  const last = parts.at(-1)
  if (typeof last === 'string') parts[parts.length - 1] = last + text
  else if (text) parts.push(text)
}

function finish(tokens: Tokens, opener: Token, parts: Part[], closingQuote: number): Template {
  tokens.moveTo(closingQuote + 1)
  return { kind: 'template', parts, span: tokens.spanFrom(opener.start) }
}
