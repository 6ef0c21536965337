import { escapeText } from 'entities'
import { unclosedSection } from '../../diagnostics/syntax.js'
import type { Text, Verbatim } from '../markup-tree.js'
import type { Scanner } from './scanner.js'

/** Skips a `<%-- --%>` if one comes next. These comments nest. */
export function skipServerComment(scanner: Scanner): boolean {
  const start = scanner.position
  if (!scanner.eat('<%--')) return false
  const opener = scanner.spanFrom(start)
  for (let depth = 1; depth > 0;) {
    scanner.readUntil(/<%--|--%>/g)
    if (scanner.eat('<%--')) depth++
    else if (scanner.eat('--%>')) depth--
    else {
      scanner.runOut(opener, unclosedSection('<%--', '--%>'))
      break
    }
  }
  return true
}

export function readComment(scanner: Scanner): Verbatim | undefined {
  return scanner.sees('<!--') ? readVerbatim(scanner, 'comment', '<!--', '-->') : undefined
}

/** A comment, doctype, processing instruction or CDATA section, if one comes next. */
export function readSection(scanner: Scanner): Verbatim | Text | undefined {
  if (scanner.sees(/<!doctype/iy)) return readVerbatim(scanner, 'doctype', '<!DOCTYPE', '>')
  if (scanner.sees('<?')) return readVerbatim(scanner, 'instruction', '<?', '?>')
  if (!scanner.sees('<![CDATA[')) return readComment(scanner)

  const { html, span } = readDelimited(scanner, '<![CDATA[', ']]>')
  return { kind: 'text', html: escapeText(html.replace(/^<!\[CDATA\[|\]\]>$/g, '')), span }
}

const readVerbatim = (
  scanner: Scanner,
  kind: Verbatim['kind'],
  opener: string,
  closer: string,
): Verbatim => ({ kind, ...readDelimited(scanner, opener, closer) })

function readDelimited(scanner: Scanner, opener: string, closer: string): Omit<Text, 'kind'> {
  const start = scanner.position
  // The search starts inside the opener, because a browser takes `<!-->` for a whole comment.
  const closerStart = scanner.text.indexOf(closer, start + 2)
  if (closerStart >= 0) scanner.position = closerStart + closer.length
  else scanner.runOut({ start, end: start + opener.length }, unclosedSection(opener, closer))
  return { html: scanner.text.slice(start, scanner.position), span: scanner.spanFrom(start) }
}
