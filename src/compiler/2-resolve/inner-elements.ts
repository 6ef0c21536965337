import type { Element, MarkupNode } from '../1-parse/markup-tree.js'
import { isGenerator } from '../authoring/generator.js'
import type { Prop } from '../authoring/prop.js'
import {
  missingProperty,
  unexpectedContent,
  unknownProperty,
  wrongPart,
} from '../diagnostics/view.js'
import type { Settings } from './settings.js'
import { findName } from '../../common/strings.js'
import { isBlank } from '../1-parse/markup-tree.js'
import { withVariable } from './control-variables.js'
import { resolveElement, resolveNodes } from './elements.js'
import { expandGenerator } from './generators/expand-generator.js'
import { slotContentsOf } from './masters.js'
import type { Position } from './position.js'
import type { PropertyValue, ViewElement } from './view-tree.js'

const holdsMarkup = ({ kind }: Prop): boolean => kind === 'template' || kind === 'parts'

/** Reads the properties that are written as markup, and gives the content that is none of those. */
export function resolveInnerElements(
  element: Element,
  settings: Settings,
  position: Position,
): readonly MarkupNode[] {
  const { report } = position.resolution
  const { rules, isControl } = settings
  const names = Object.keys(rules).filter((name) => holdsMarkup(rules[name]!))

  const set = (name: string, nodes: readonly MarkupNode[], at: Element) => {
    const inner = settings.positionFor(rules[name]!, position)
    const value = inner && markupValue(name, rules[name]!, nodes, inner, settings)
    settings.set(name, value && { name, value, span: at.nameSpan }, at, position)
    const source = rules[name]!.itemOf ?? rules[name]!.contextOf
    const isForgotten =
      !inner && rules[source!]?.required !== true && rules[source!]?.kind === 'value'
    if (isForgotten && !settings.mentioned.has(source!))
      report(at.nameSpan, missingProperty(element.name, source!))
  }

  const content = element.children.filter((child) => {
    if (child.kind !== 'element') return true
    const name = findName(names, child.name)
    const isTypo =
      !name && (isControl ? /^[A-Z]\w*(Template|\.\w+)$/ : /^[A-Z]\w*\.\w+$/).test(child.name)
    if (name) set(name, child.children, child)
    if (isTypo) report(child.nameSpan, unknownProperty(element.name, child.name, names))
    return !name && !isTypo
  })
  if (!isControl) return content

  const name = names.find((name) => 'isContent' in rules[name]! && rules[name].isContent)
  if (name && fillSlot(name, element, settings, position)) return []
  const first = content.find((node) => !isBlank(node))
  if (first && name && !settings.mentioned.has(name)) set(name, content, element)
  else if (first) report(first.span, unexpectedContent(element.name))
  return []
}

function markupValue(
  name: string,
  rule: Prop,
  nodes: readonly MarkupNode[],
  position: Position,
  owner: Settings,
): PropertyValue {
  if (rule.kind !== 'parts')
    return { kind: 'template', nodes: resolveNodes(nodes, withVariable(rule, owner, position)) }

  const { library, report } = position.resolution
  const tags = Object.keys(library.controls).filter(
    (tag) => library.controls[tag]!.partOf === rule.of,
  )
  const partsIn = (nodes: readonly MarkupNode[], at: Position): ViewElement[] =>
    nodes.flatMap((node) => {
      if (isBlank(node)) return []
      const control = node.kind === 'element' && library.controls[findName(tags, node.name) ?? '']
      if (!control) {
        report(node.kind === 'element' ? node.nameSpan : node.span, wrongPart(name, tags))
        return []
      }
      if (!isGenerator(control)) return resolveElement(node, at, owner) ?? []
      const generated = expandGenerator(node, control, at, owner)
      return partsIn(generated.nodes, generated.position)
    })
  return { kind: 'elements', elements: partsIn(nodes, position) }
}

/** In a master page, a slot's own content gives way to what the page has for it. */
function fillSlot(name: string, element: Element, settings: Settings, position: Position): boolean {
  const rule = settings.rules[name]
  const namedBy = rule?.kind === 'template' ? rule.slotNamedBy : undefined
  const id = settings.properties.get(namedBy ?? '')
  if (id?.value.kind !== 'constant') return false

  const found = slotContentsOf(position.unit)?.take(String(id.value.value), position, id.span)
  if (!found) return false
  const value = { kind: 'template', nodes: resolveNodes([found.element], found.position) } as const
  settings.set(name, { name, value, span: found.element.nameSpan }, element, position)
  return true
}
