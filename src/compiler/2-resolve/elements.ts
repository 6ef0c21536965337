import type { Element, MarkupNode } from '../1-parse/markup-tree.js'
import type { ControlDefinition } from '../authoring/define-control.js'
import {
  missingProperty,
  unexpectedContent,
  unknownControl,
  unknownProperty,
} from '../diagnostics/view.js'
import { Settings } from './attributes.js'
import { findName, isInherited, PLAIN_ELEMENT_PROPERTIES } from './common-properties.js'
import { bind, DATA_KINDS, enterScope, type Position } from './position.js'
import type { BoundBinding, ViewElement, ViewNode } from './view-tree.js'

export const resolveNodes = (nodes: readonly MarkupNode[], position: Position): ViewNode[] =>
  nodes.flatMap((node): ViewNode | ViewNode[] => {
    if (node.kind === 'element') return resolveElement(node, position) ?? []
    if (node.kind !== 'binding') return node
    const usage = { property: 'Text between tags', accepts: 'text' } as const
    return { kind: 'binding', binding: bind(node, DATA_KINDS, usage, position) }
  })

function resolveElement(element: Element, outer: Position): ViewElement | undefined {
  const { library, sharedProperties, report } = outer.resolution
  const tags = Object.keys(library.controls)
  const control = library.controls[findName(tags, element.name) ?? '']
  if (!control && element.name.includes(':')) {
    // Its content is skipped too: nothing says which data context that would have.
    report(element.nameSpan, unknownControl(element.name, tags))
    return undefined
  }

  const rules = { ...sharedProperties, ...(control?.props ?? PLAIN_ELEMENT_PROPERTIES) }
  const settings = new Settings(element, rules, control !== undefined)
  const remaining = new Set(element.attributes)
  const takeFirst = (name: string, position: Position) => {
    const attribute = element.attributes.find((candidate) => findName([name], candidate.name))
    if (attribute && remaining.delete(attribute)) settings.add(attribute, position)
    return bindingOf(settings, name)
  }

  // These two decide the scope and the types in which the rest is read.
  let position = outer
  const dataContext = takeFirst('DataContext', position)
  if (dataContext) position = enterScope('context', dataContext, position)
  const condition = takeFirst('IncludeInPage', position)
  if (condition) position = { ...position, conditions: [...position.conditions, condition] }
  for (const attribute of remaining) settings.add(attribute, position)

  const handedDown = [...settings.properties].filter(([name]) => isInherited(name, library))
  const inner = { ...position, inherited: new Map([...position.inherited, ...handedDown]) }
  if (control) resolveTemplates(element, control, settings, inner)
  if (settings.properties.has('InnerText') && !element.children.every(isBlank)) {
    report(element.nameSpan, unexpectedContent(element.name))
  }

  const { properties, attributes, classes, styles, events } = settings
  return {
    kind: 'element',
    name: element.name,
    span: element.nameSpan,
    control,
    dataContext: dataContext && position.scope,
    inherited: position.inherited,
    children: control ? [] : resolveNodes(element.children, inner),
    properties,
    attributes,
    classes,
    styles,
    events,
  }
}

function resolveTemplates(
  element: Element,
  { props }: ControlDefinition,
  settings: Settings,
  position: Position,
): void {
  const { report } = position.resolution
  const templates = Object.keys(props).filter((name) => props[name]?.kind === 'template')

  const setTemplate = (name: string, nodes: readonly MarkupNode[], at: Element) => {
    const rule = props[name]
    const itemOf = rule?.kind === 'template' ? rule.itemOf : undefined
    const source = itemOf === undefined ? undefined : bindingOf(settings, itemOf)
    if (itemOf && !source) return settings.set(name, undefined, at, position)
    const inner = source ? enterScope('item', source, position) : position
    const value = {
      kind: 'template',
      scope: inner.scope,
      nodes: resolveNodes(nodes, inner),
    } as const
    settings.set(name, { name, value, span: at.nameSpan }, at, position)
  }

  const content = element.children.filter((child) => {
    if (child.kind !== 'element') return true
    const name = findName(templates, child.name)
    const isTypo = !name && /^[A-Z]\w*(Template|\.\w+)$/.test(child.name)
    if (name) setTemplate(name, child.children, child)
    if (isTypo) report(child.nameSpan, unknownProperty(element.name, child.name, templates))
    return !name && !isTypo
  })

  const firstContent = content.find((node) => !isBlank(node))
  if (firstContent) {
    const name = templates.find((name) => props[name]?.kind === 'template' && props[name].isContent)
    if (name && !settings.mentioned.has(name)) setTemplate(name, content, element)
    else report(firstContent.span, unexpectedContent(element.name))
  }

  for (const [name, { required }] of Object.entries(props)) {
    if (required && !settings.mentioned.has(name)) {
      report(element.nameSpan, missingProperty(element.name, name))
    }
  }
}

function bindingOf(settings: Settings, property: string): BoundBinding | undefined {
  const value = settings.properties.get(property)?.value
  return value?.kind === 'binding' ? value.binding : undefined
}

const isBlank = (node: MarkupNode): boolean =>
  node.kind === 'comment' || (node.kind === 'text' && node.html.trim() === '')
