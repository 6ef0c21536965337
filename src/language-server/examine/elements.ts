import type { Attribute, Element } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import { nodesIn } from '../../compiler/2-resolve/syntax-trees.js'
import { textOf, type Span } from '../../compiler/source-file.js'
import { namesInGroup, valueSpanOf, vocabularyOf } from './attribute-values.js'
import { controlReferent, Tag } from './controls.js'
import type { Examined } from './examiner.js'
import type { Mention, Referent } from './referent.js'

/** The tags, properties and attribute texts of the elements whose text passes a test. */
export function mentionsInElements(view: Examined, isWanted: (span: Span) => boolean): Mention[] {
  return nodesIn<Element>(view.markup.nodes, ['element'])
    .filter(({ span }) => isWanted(span))
    .flatMap((element) => {
      const tag = new Tag(element, view)
      const control = controlReferent(element.name, view)
      const inner = element.children.filter((child) => child.kind === 'element')
      return [
        ...(control ? namesOf(element, view).map((span) => ({ span, referent: control })) : []),
        ...element.attributes.flatMap((it) => [...inName(it.nameSpan, tag), ...inValue(it, tag)]),
        ...inner
          .filter(({ name }) => holdsMarkup(tag.propertyFor(name)?.rule))
          .flatMap((child) => namesOf(child, view).flatMap((span) => inName(span, tag))),
      ]
    })
}

export const holdsMarkup = (rule: Tag['rules'][string] | undefined): boolean =>
  rule?.kind === 'group'
    ? holdsMarkup(rule.member)
    : rule?.kind === 'template' || rule?.kind === 'parts'

/** In its start tag and, if it has one, in its end tag. */
function namesOf({ name, nameSpan, span }: Element, { file }: Examined): Span[] {
  const text = textOf(file, span)
  const start = span.start + text.lastIndexOf('</') + '</'.length
  const [, written = ''] = /^([^\s<>]+)\s*>$/.exec(textOf(file, { start, end: span.end })) ?? []
  const isOwn = start > nameSpan.end && findName([name], written)
  return isOwn ? [nameSpan, { start, end: start + name.length }] : [nameSpan]
}

const named = (choices: readonly Referent[], written: string): Referent | undefined =>
  choices.find(({ name }) => name === written) ??
  choices.find(({ name }) => findName([name], written))

function inName(span: Span, tag: Tag): Mention[] {
  const { file } = tag.view
  const { name, rule } = tag.propertyFor(textOf(file, span)) ?? {}
  if (!name) return []
  const referent = tag.referentOf(name)
  if (rule?.kind !== 'group') return [{ span, referent }]

  const rest = { start: span.start + rule.prefix.length, end: span.end }
  const member = named(namesInGroup(name, tag), textOf(file, rest))
  const prefix = { span: member ? { start: span.start, end: rest.start } : span, referent }
  return member ? [{ span: rest, referent: member }, prefix] : [prefix]
}

function inValue(attribute: Attribute, tag: Tag): Mention[] {
  const { file } = tag.view
  const vocabulary = vocabularyOf(tag.propertyFor(attribute.name)?.name ?? attribute.name, tag)
  if (!vocabulary || tag.textOf(attribute.name) === undefined) return []
  const value = valueSpanOf(attribute, file.text)
  const text = textOf(file, value)
  return [...text.matchAll(vocabulary.word ?? /.+/g)].flatMap(({ 0: word, index }) => {
    const referent = named(vocabulary.choices(text.slice(0, index)), word)
    const start = value.start + index
    return referent ? { span: { start, end: start + word.length }, referent } : []
  })
}
