import type { AttributeValue, Generated, GeneratedTag } from '../../../common/display/generated.js'
import { escapeHtml } from '../../../common/html.js'
import type { Attribute, Binding, Element, MarkupNode } from '../../1-parse/markup-tree.js'
import type { Span } from '../../source-file.js'
import { copyOf, writtenBinding } from '../syntax-trees.js'

const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value)

/** What the parser would have made of it. Errors in what the view did not write belong to `span`. */
export function toMarkup(content: Generated, span: Span): MarkupNode[] {
  if (!content) return []
  if (typeof content === 'string') return [{ kind: 'text', html: escapeHtml(content), span }]
  if (isList(content)) return content.flatMap((item) => toMarkup(item, span))
  if (content.kind === 'binding') return [writtenBinding(content.text, span)]
  if (content.kind === 'writtenText') return [copyOf(content.node as MarkupNode)]
  if (content.kind !== 'tag') throw new Error('It gave something that is no markup.')

  const { name, about = span.about } = content
  const own = { ...span, about }
  const { origin = { nameSpan: own, span: own } } = content
  const place = origin as Pick<Element, 'nameSpan' | 'span'>
  const [attributes, children] = [attributesOf(content, own), toMarkup(content.children, own)]
  return [{ kind: 'element', name, attributes, children, ...place }]
}

function attributesOf({ attributes }: GeneratedTag, span: Span): Attribute[] {
  const byName = new Map<string | number, Attribute>()
  attributes.forEach(([name, value], index) => {
    if (value === undefined) return
    const isWritten = typeof value === 'object' && !isList(value) && value.kind === 'writtenValue'
    const attribute = isWritten
      ? copyOf(value.attribute as Attribute)
      : { nameSpan: span, span, value: partsOf(value, span) }
    byName.set(/^(class|style)$/i.test(name) ? index : name.toLowerCase(), { ...attribute, name })
  })
  return [...byName.values()]
}

function partsOf(value: AttributeValue, span: Span): (string | Binding)[] {
  if (value === undefined) return []
  if (typeof value !== 'object') return [String(value)]
  if (isList(value)) return value.flatMap((part) => partsOf(part, span))
  if (value.kind === 'binding') return [writtenBinding(value.text, span)]
  return [...copyOf((value.attribute as Attribute).value ?? [])]
}
