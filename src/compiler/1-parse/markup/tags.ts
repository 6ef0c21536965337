import { invalidTagName, unclosedTag } from '../../diagnostics/syntax.js'
import type { Span } from '../../source-file.js'
import type { Attribute } from '../markup-tree.js'
import { readAttribute } from './attributes.js'
import type { Scanner } from './scanner.js'
import { readComment, skipServerComment } from './sections.js'

interface Tag {
  readonly name: string
  readonly nameSpan: Span
  readonly span: Span
}

export interface StartTag extends Tag {
  readonly kind: 'startTag'
  readonly attributes: readonly Attribute[]
  readonly ending: '>' | '/>' | 'missing'
}

export interface EndTag extends Tag {
  readonly kind: 'endTag'
}

const tagName = /[\p{L}_][\p{L}\p{M}\p{N}_.:-]*/uy

export function readTag(scanner: Scanner): StartTag | EndTag | undefined {
  const start = scanner.position
  const opener = scanner.read(/<\/?(?=[\p{L}_])/uy)
  if (!opener) return undefined

  const name = scanner.read(tagName)
  const nameSpan = scanner.spanFrom(start + opener.length)
  const reportUnclosed = () => {
    if (scanner.isCutShort) return
    if (scanner.isDone) scanner.runOut(nameSpan, unclosedTag(opener + name))
    else scanner.report(nameSpan, unclosedTag(opener + name))
  }

  if (opener === '</') {
    if (!scanner.read(/\s*>/y)) {
      reportUnclosed()
      scanner.read(/[^<>]*>/y)
    }
    return { kind: 'endTag', name, nameSpan, span: scanner.spanFrom(start) }
  }

  if (!/^[^:]+(?::[^:]+)?$/.test(name)) scanner.report(nameSpan, invalidTagName(name))
  const attributes = readAttributes(scanner)
  const ending = scanner.eat('>') ? '>' : scanner.read(/\/\s*>/y) ? '/>' : 'missing'
  if (ending === 'missing') reportUnclosed()
  return { kind: 'startTag', name, nameSpan, attributes, ending, span: scanner.spanFrom(start) }
}

function readAttributes(scanner: Scanner): Attribute[] {
  const attributes: Attribute[] = []
  for (;;) {
    scanner.skipWhitespace()
    if (skipServerComment(scanner) || readComment(scanner)) continue
    // A slash before the next tag is what is left of a `/>`.
    scanner.read(/\/\s*(?=<|$)/y)
    if (scanner.isDone || scanner.sees(/[<>]|\/\s*>/y)) return attributes
    const attribute = readAttribute(scanner)
    if (attribute) attributes.push(attribute)
  }
}
