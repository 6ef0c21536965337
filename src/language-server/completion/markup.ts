import type { Attribute, Element, MarkupNode } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import type { Prop } from '../../compiler/authoring/prop.js'
import type { Span } from '../../compiler/source-file.js'
import { namesInGroup, valueSpanOf, vocabularyOf } from '../examine/attribute-values.js'
import { controlReferent, Tag } from '../examine/controls.js'
import { holdsMarkup } from '../examine/elements.js'
import type { Examined } from '../examine/examiner.js'
import { plain } from '../examine/referent.js'
import { IN_NAME, near, remote, wordAt, type Choice, type Offer } from './offer.js'

/** The probe follows the cursor, so what has it goes on after the cursor. */
const has = ({ start, end }: Span, cursor: number): boolean => start <= cursor && cursor < end

/** From the innermost. */
export function elementsAround(nodes: readonly MarkupNode[], cursor: number): Element[] {
  const node = nodes.find(({ span }) => has(span, cursor))
  return node?.kind === 'element' ? [...elementsAround(node.children, cursor), node] : []
}

export const attributeAt = (element: Element | undefined, cursor: number): Attribute | undefined =>
  element?.attributes.find(({ span }) => has(span, cursor))

/** @param examine Is only called where there is something to offer. */
export function offerInMarkup(
  text: string,
  cursor: number,
  [element, ...around]: readonly Element[],
  examine: () => Examined | undefined,
): Offer | undefined {
  const attribute = attributeAt(element, cursor)
  if (!element || !(attribute ?? has(element.nameSpan, cursor))) return undefined
  const word = (attribute ?? element).nameSpan
  if (!attribute && text[word.start - 1] === '/') {
    const end = text[word.end] === '>' ? '' : '>'
    const open = around.slice(0, 1)
    return {
      word,
      choices: open.map(({ name }) => ({ referent: plain('control', name), text: name + end })),
    }
  }

  const view = examine()
  if (!view) return undefined
  if (!attribute)
    return {
      word,
      choices: tagsWithin(
        around.map((it) => new Tag(it, view)),
        view,
      ),
    }
  const tag = new Tag(element, view)
  return has(word, cursor)
    ? { word, choices: propertiesOf(tag, false) }
    : valuesOf(attribute, tag, cursor)
}

function tagsWithin([parent, grandparent]: readonly Tag[], view: Examined): Choice[] {
  const { library, files } = view.top.resolution
  const inner = parent && grandparent?.propertyFor(parent.element.name)?.rule
  const isInProperty = holdsMarkup(inner)
  const content = Object.values(parent?.ownRules ?? {}).find(
    (it) => 'isContent' in it && it.isContent,
  )
  const rule = isInProperty ? inner : content
  const partOf = rule?.kind === 'parts' ? rule.of : undefined

  const tags = [...Object.keys(library.controls), ...files.tags]
    .filter((tag) => library.controls[tag]?.partOf === partOf)
    .filter(() => rule ?? !parent?.control)
  return [
    ...(parent && !isInProperty ? propertiesOf(parent, true) : []),
    ...near(tags.flatMap((tag) => controlReferent(tag, view) ?? [])),
  ]
}

/** Those that are not set yet. A group is offered as its prefix, and with each name that may follow. */
function propertiesOf(tag: Tag, asElements: boolean): Choice[] {
  const { attributes, children } = tag.element
  const given = [...attributes, ...children].flatMap((it) => ('name' in it ? it.name : []))
  const choices = Object.entries(tag.rules)
    .filter(([, rule]) => holdsMarkup(rule) === asElements)
    .flatMap(([name, rule]) => {
      const members = rule.kind === 'group' ? namesInGroup(name, tag) : []
      const referent = tag.referentOf(name)
      const all = [referent, ...members.map((it) => ({ ...it, name: referent.name + it.name }))]
      return name in tag.ownRules ? near(all) : remote(all)
    })
  const prefixes = asElements
    ? []
    : ['Class-', 'Style-', 'Events.'].map((it) => plain('property', it))
  return [...choices, ...remote(prefixes)].filter(({ referent }) => !findName(given, referent.name))
}

function valuesOf(attribute: Attribute, tag: Tag, cursor: number): Offer | undefined {
  const { text } = tag.view.file
  const { name, rule } = tag.propertyFor(attribute.name) ?? {}
  if (!name || !rule) return undefined
  const value = valueSpanOf(attribute, text)
  const vocabulary = vocabularyOf(name, tag)
  const word = wordAt(text, cursor, vocabulary && !vocabulary.word ? /[^\s"'=<>]/ : IN_NAME)
  const referents =
    vocabulary?.choices(text.slice(value.start, word.start)) ??
    constantsOf(rule).map((it) => plain('value', it))
  return { word: { ...word, end: Math.min(word.end, value.end) }, choices: near(referents) }
}

function constantsOf(rule: Prop): readonly string[] {
  if (rule.kind === 'group') return constantsOf(rule.member)
  if (rule.kind === 'choice') return rule.choices
  return 'accepts' in rule && rule.accepts === 'boolean' ? ['true', 'false'] : []
}
