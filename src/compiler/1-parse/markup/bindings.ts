import {
  emptyBinding,
  missingBindingKind,
  unclosedBinding,
  unknownBindingKind,
} from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import type { Expression } from '../expression-tree.js'
import { readBlock } from '../expressions/blocks.js'
import { withinDepth } from '../expressions/depth.js'
import { orFailure, SyntaxFailure, Tokens } from '../expressions/tokens.js'
import type { Binding, BindingKind } from '../markup-tree.js'
import { endOfBrokenBinding } from './broken-bindings.js'
import type { Scanner } from './scanner.js'

export type Quote = '"' | "'"

/** Where a binding stands: in text, or in an attribute value with these quotes. */
export type Site = 'text' | 'unquoted' | Quote

export const bindingKinds: readonly BindingKind[] = [
  'value',
  'resource',
  'command',
  'staticCommand',
  'controlProperty',
  'controlCommand',
]

/** Reads `{kind: expression}` or `{{kind: expression}}`. A broken one gives one error. */
export function readBinding(scanner: Scanner, site: Site): Binding {
  const start = scanner.position
  const closer = '}'.repeat(scanner.read(/\{\{?/y).length)
  const opener = scanner.spanFrom(start)

  scanner.skipWhitespace()
  const kindStart = scanner.position
  const written = scanner.read(/\w+(?=\s*:)/y)
  const kindSpan = scanner.spanFrom(kindStart)
  const kind = bindingKinds.find((known) => known.toLowerCase() === written.toLowerCase())

  const result = orFailure(() => {
    if (!written) throw new SyntaxFailure(opener, missingBindingKind())
    if (!kind) throw new SyntaxFailure(kindSpan, unknownBindingKind(written, bindingKinds))
    scanner.read(/\s*:/y)
    if (scanner.sees(/\s*\}/y)) throw new SyntaxFailure(opener, emptyBinding(kind))
    return readBody(scanner, opener, closer)
  })

  if (result instanceof SyntaxFailure) {
    scanner.position = endOfBrokenBinding(scanner.text, opener.end, closer, site)
    // Without its closer a binding runs on into markup, where any complaint would mislead.
    const ranOn =
      result.span.start >= scanner.position ||
      (kind !== undefined && !scanner.text.slice(start, scanner.position).includes('}'))
    if (ranOn) scanner.report(opener, unclosedBinding(closer))
    else scanner.report(result.span, result.problem)
  }
  const span = scanner.spanFrom(start)
  const expression: Expression =
    result instanceof SyntaxFailure ? { kind: 'invalid', span } : result
  return { kind: 'binding', bindingKind: kind ?? 'value', expression, span }
}

function readBody(scanner: Scanner, opener: Span, closer: string): Expression {
  const tokens = new Tokens(scanner.text, scanner.position)
  const expression = withinDepth(readBlock(tokens))
  if (!tokens.at('}')) throw tokens.unexpected(`an operator or \`${closer}\``)

  scanner.position = tokens.current.start
  if (!scanner.eat(closer)) throw new SyntaxFailure(opener, unclosedBinding(closer))
  return expression
}
