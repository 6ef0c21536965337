import { decodeHTMLAttribute } from 'entities'
import {
  attributeNeedsQuotes,
  invalidAttributeName,
  missingAttributeValue,
} from '../../diagnostics/syntax.js'
import type { Attribute } from '../markup-tree.js'
import { readBinding } from './bindings.js'
import { readQuotedValue, type ValuePart } from './quoted-values.js'
import type { Scanner } from './scanner.js'

// Takes whatever stands in a name's place, so that one mistake gives one error.
const writtenName = /\{[^<>{}]*\{?[^<>{}]*\}+|"[^"<>=]*"|'[^'<>=]*'|[^]+?(?=[\s=<>]|\/\s*>|$)/y
const validName = /^[\p{L}\p{M}\p{N}_.:[\]()-]+$/u

const unquotedValueEnd = /[\s<>]|\/\s*>/g

/** An attribute with an invalid name is reported and left out. */
export function readAttribute(scanner: Scanner): Attribute | undefined {
  const start = scanner.position
  const name = scanner.read(writtenName)
  const nameSpan = scanner.spanFrom(start)
  const isValid = validName.test(name)
  if (!isValid) scanner.report(nameSpan, invalidAttributeName(name))

  const value = scanner.read(/\s*=\s*/y) ? readValue(scanner, name) : undefined
  if (!isValid) return undefined
  return { name, nameSpan, ...(value && { value }), span: scanner.spanFrom(start) }
}

function readValue(scanner: Scanner, name: string): ValuePart[] {
  if (scanner.sees('"')) return readQuotedValue(scanner, name, '"')
  if (scanner.sees("'")) return readQuotedValue(scanner, name, "'")

  const start = scanner.position
  const binding = scanner.sees('{') ? readBinding(scanner, 'unquoted') : undefined
  const text = scanner.readUntil(unquotedValueEnd)
  const span = scanner.spanFrom(start)
  if (binding ? text !== '' : /[/"]|\{\{/.test(text)) {
    scanner.report(span, attributeNeedsQuotes(name))
  }
  if (binding) return [binding]
  if (text) return [decodeHTMLAttribute(text)]
  scanner.report(span, missingAttributeValue(name))
  return []
}
