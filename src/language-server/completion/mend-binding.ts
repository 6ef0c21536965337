import { readBlock } from '../../compiler/1-parse/expressions/blocks.js'
import { orFailure, SyntaxFailure, Tokens } from '../../compiler/1-parse/expressions/tokens.js'
import type { Binding } from '../../compiler/1-parse/markup-tree.js'
import { IN_NAME, wordAt } from './offer.js'

/** What may end a bracket, a conditional, or a hole with its template. */
const CLOSERS = [')', ']', '}`', '}"', "}'", '}', ':0']
const MAX_CLOSERS = 20

function progressOf(code: string): 'whole' | 'open' | 'broken' {
  const tokens = new Tokens(code, 0)
  const result = orFailure(() => readBlock(tokens))
  if (result instanceof SyntaxFailure) return result.span.start >= code.length ? 'open' : 'broken'
  return tokens.current.kind === 'end' ? 'whole' : 'broken'
}

/** What makes a whole expression of the start of one. The parser says which closer fits next. */
function endingOf(code: string): string | undefined {
  let ending: string | undefined = ''
  for (let count = 0; ending !== undefined && count < MAX_CLOSERS; count++) {
    if (progressOf(code + ending) === 'whole') return ending
    const longer: string[] = CLOSERS.map((closer) => ending + closer)
    ending = longer.find((it) => progressOf(code + it) !== 'broken')
  }
  return undefined
}

/**
 * The text with a binding that parses, and that ends with the word at the cursor. All before that
 * word keeps its offsets. Nothing if the cursor is not in the binding's expression.
 *
 *     <p title={value: items.map(item => item.na▏ class="a">
 *     <p title={value: items.map(item => item.na▏)} class="a">
 */
export function mendBinding(text: string, cursor: number, { span, expression }: Binding) {
  const [opening, braces = ''] = /^(\{\{?)\s*\w+\s*:/.exec(text.slice(span.start, cursor)) ?? []
  if (!opening || (expression.kind !== 'invalid' && cursor >= span.end)) return undefined
  const start = span.start + opening.length
  const { end } = wordAt(text, cursor, IN_NAME)
  const isClosed = end < span.end && text[span.end - 1] === '}'
  const withCode = (code: string) =>
    text.slice(0, start) + code + '}'.repeat(braces.length) + text.slice(isClosed ? span.end : end)

  const code = text.slice(start, end)
  const ending = endingOf(code)
  if (ending !== undefined) return withCode(code + ending)
  // With an error before it, the names and dots up to the cursor may still mean something.
  const chain = text.slice(wordAt(text, cursor, /[\p{ID_Continue}$.]/u).start, end)
  return isClosed ? withCode(chain.padStart(code.length)) : undefined
}
