import type { WrittenNode, WrittenValue } from '../../../common/display/generated.js'
import type { Attribute, Element, MarkupNode } from '../../1-parse/markup-tree.js'
import type { Generator } from '../../authoring/generator.js'
import { closest } from '../../../common/suggest.js'
import {
  missingProperty,
  repeatedProperty,
  unexpectedContent,
  unknownProperty,
} from '../../diagnostics/view.js'
import { textOf, type Span } from '../../source-file.js'
import { findName } from '../../../common/strings.js'
import { isBlank } from '../../1-parse/markup-tree.js'
import type { Position } from '../position.js'
import { propertyValue } from '../property-value.js'

/** Sorts what a view gives a generator. Nothing is bound: that happens where the generator puts it. */
export class WrittenProps {
  readonly props: Record<string, unknown> = {}
  readonly rest: Record<string, WrittenValue> = {}
  readonly restContent: WrittenNode[] = []
  /** The properties whose types the generator may ask for. */
  readonly inspected: WrittenValue[] = []
  isSound = true
  readonly #spans = new Map<string, Span>()

  constructor(
    private readonly element: Element,
    private readonly generator: Generator,
    private readonly position: Position,
  ) {
    const rules = Object.entries(generator.props)
    for (const [name, rule] of rules) {
      if (rule.kind === 'group') this.props[name] = Object.create(null)
      else if (rule.kind === 'constant' || rule.kind === 'choice') this.props[name] = rule.default
    }
    for (const attribute of element.attributes) this.#addAttribute(attribute)
    this.#addContent(element.children.filter((child) => !this.#addTemplate(child)))
    for (const [name, { required }] of rules) {
      if (!required || this.#spans.has(name.toLowerCase())) continue
      this.#report(element.nameSpan, missingProperty(element.name, name))
      this.isSound = false
    }
  }

  spanOf(name: string): Span {
    return this.#spans.get(name.toLowerCase()) ?? this.element.nameSpan
  }

  get #report() {
    return this.position.resolution.report
  }

  /** Gives the rule for a name that is a property or a member of a group, and how to store it. */
  #slotFor(written: string, span: Span) {
    for (const [name, rule] of Object.entries(this.generator.props)) {
      const isGroup = rule.kind === 'group'
      const start = isGroup ? written.slice(0, rule.prefix.length) : written
      if (!findName([isGroup ? rule.prefix : name], start)) continue
      const store = (value: unknown) => {
        if (this.#spans.has(written.toLowerCase())) this.#report(span, repeatedProperty(written))
        this.#spans.set(written.toLowerCase(), span)
        if (!isGroup) this.props[name] = value
        else (this.props[name] as Record<string, unknown>)[written.slice(start.length)] = value
      }
      return { rule: isGroup ? rule.member : rule, store }
    }
    return undefined
  }

  #addAttribute(attribute: Attribute): void {
    const slot = this.#slotFor(attribute.name, attribute.span)
    const value = this.#written(attribute)
    if (!slot) return this.#addOther(attribute, value)

    const { rule, store } = slot
    const isInspected =
      rule.kind === 'value' && (rule.access === 'field' || rule.accepts === 'list')
    if (isInspected ? value.code !== undefined : rule.kind === 'value' || rule.kind === 'command') {
      if (isInspected) this.inspected.push(value)
      return store(value)
    }
    const read = propertyValue(attribute.name, rule, attribute, this.position)
    store(read?.kind === 'constant' ? read.value : undefined)
    this.isSound &&= read !== undefined
  }

  #addOther({ name, nameSpan }: Attribute, value: WrittenValue): void {
    const known = this.#names
    const isShared = findName(Object.keys(this.position.resolution.sharedProperties), name)
    const isTypo =
      !isShared &&
      /^[A-Z]/.test(name) &&
      (closest(name, known) ?? /^(?!class-|style-)\w+-/i.test(name))
    if (isTypo) this.#report(nameSpan, unknownProperty(this.element.name, name, known))
    else this.rest[name] = value
  }

  #addTemplate(node: MarkupNode): boolean {
    const slot = node.kind === 'element' && this.#slotFor(node.name, node.nameSpan)
    if (!slot || slot.rule.kind !== 'template') return false
    slot.store(node.children.map(writtenNode))
    return true
  }

  #addContent(nodes: readonly MarkupNode[]): void {
    const first = nodes.find((node) => !isBlank(node))
    if (!first) return
    const [name] =
      Object.entries(this.generator.props).find(([, rule]) => 'isContent' in rule) ?? []
    if (name) return this.#slotFor(name, first.span)!.store(nodes.map(writtenNode))

    for (const node of nodes.filter((node) => !isBlank(node))) {
      const { element, generator } = this
      if (node.kind !== 'element') this.#report(node.span, unexpectedContent(element.name))
      else if (generator.partOf ?? node.name.includes('.')) this.restContent.push(writtenNode(node))
      else this.#report(node.nameSpan, unknownProperty(element.name, node.name, this.#names))
    }
  }

  get #names(): string[] {
    const rules = Object.entries(this.generator.props)
    return rules.map(([name, rule]) => (rule.kind === 'group' ? `${rule.prefix}name` : name))
  }

  #written(attribute: Attribute): WrittenValue {
    const parts = attribute.value ?? ['true']
    const [first] = parts
    const isText = parts.every((part) => typeof part === 'string')
    const known = { kind: 'writtenValue', attribute } as const
    if (isText) return { ...known, constant: parts.join('') }
    if (parts.length > 1 || typeof first !== 'object') return known

    const { text: code = textOf(this.position.resolution.sources, first.expression.span) } =
      first as { text?: string }
    if (first.bindingKind === 'resource') return { ...known, code: `_page.Resource(${code})` }
    return { ...known, code: first.bindingKind === 'controlProperty' ? `_control.${code}` : code }
  }
}

function writtenNode(node: MarkupNode): WrittenNode {
  if (node.kind !== 'element') return { kind: 'writtenText', node, isBlank: isBlank(node) }
  const { name, nameSpan, span } = node
  return {
    kind: 'tag',
    name,
    attributes: node.attributes.map((attribute) => [
      attribute.name,
      { kind: 'writtenValue', attribute },
    ]),
    children: node.children.map(writtenNode),
    origin: { nameSpan, span },
  }
}
