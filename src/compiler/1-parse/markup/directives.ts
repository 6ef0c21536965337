import { malformedDirective, unknownDirective } from '../../diagnostics/syntax.js'
import { withinDepth } from '../expressions/depth.js'
import { orFailure, SyntaxFailure, Tokens } from '../expressions/tokens.js'
import type { Directive, Verbatim } from '../markup-tree.js'
import { readDirectiveValue } from './directive-values.js'
import type { Scanner } from './scanner.js'
import { readComment, skipServerComment } from './sections.js'

export const directiveExamples: Record<Directive['kind'], string> = {
  viewModel: '@viewModel OrdersViewModel',
  masterPage: '@masterPage views/site.dotmaster',
  route: '@route orders/{id:int}',
  import: '@import Status = Shop.OrderStatus',
  service: '@service orders = OrderService',
  js: '@js dashboard',
  baseType: '@baseType AddressEditor',
  property: '@property int Max = 9',
  wrapperTag: '@wrapperTag li',
  noWrapperTag: '@noWrapperTag',
  resourceType: '@resourceType Texts',
  resourceNamespace: '@resourceNamespace Shop',
}

export const directiveKinds = Object.keys(directiveExamples) as Directive['kind'][]

/** Reads the directives that open a view, and the HTML comments among them. */
export function readHeader(scanner: Scanner): { directives: Directive[]; comments: Verbatim[] } {
  const directives: Directive[] = []
  const comments: Verbatim[] = []
  for (;;) {
    scanner.skipWhitespace()
    if (skipServerComment(scanner)) continue
    const comment = readComment(scanner)
    if (comment) {
      comments.push(comment)
      continue
    }
    if (scanner.isDone || !scanner.sees('@')) return { directives, comments }
    const directive = readDirective(scanner)
    if (directive) directives.push(directive)
  }
}

function readDirective(scanner: Scanner): Directive | undefined {
  const start = scanner.position
  const name = scanner.read(/@[\p{L}\p{N}_-]*/uy).slice(1)
  const nameSpan = scanner.spanFrom(start)
  const end = nameSpan.end + scanner.readUntil(/\n|<[%!]--/g).trimEnd().length

  const kind = directiveKinds.find((known) => known.toLowerCase() === name.toLowerCase())
  if (!kind) {
    scanner.report(nameSpan, unknownDirective(name, directiveKinds))
    return undefined
  }

  const result = orFailure(() => {
    // Cutting the text, not copying the line, keeps offsets true to the file.
    const tokens = new Tokens(scanner.text.slice(0, end), nameSpan.end)
    const directive = readDirectiveValue(tokens, kind, { start, end })
    tokens.eat(';')
    if (tokens.current.kind !== 'end') throw tokens.unexpected('the end of the line')
    return withinDepth(directive)
  })
  if (!(result instanceof SyntaxFailure)) return result
  scanner.report(result.span, malformedDirective(kind, result.message, directiveExamples[kind]))
  return undefined
}
