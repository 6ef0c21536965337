import type { Attribute, Element, MarkupNode } from '../1-parse/markup-tree.js'
import { defineControl, type ControlDefinition } from '../authoring/define-control.js'
import { isGenerator, type Generator } from '../authoring/generator.js'
import { prop } from '../authoring/prop.js'
import {
  missingProperty,
  strayPart,
  unexpectedContent,
  unknownControl,
} from '../diagnostics/view.js'
import { Settings } from './settings.js'
import { findName } from '../../common/strings.js'
import { isBlank } from '../1-parse/markup-tree.js'
import { isInherited, PLAIN_ELEMENT_PROPERTIES } from './common-properties.js'
import { derivedSetting } from './derived.js'
import { expandGenerator } from './generators/expand-generator.js'
import { resolveInnerElements } from './inner-elements.js'
import { MarkupControl } from './markup-controls.js'
import { openControlFor } from './open-controls.js'
import { bind, DATA_KINDS, enterScope, type Position } from './position.js'
import type { ViewElement, ViewNode } from './view-tree.js'

export const resolveNodes = (nodes: readonly MarkupNode[], position: Position): ViewNode[] =>
  nodes.flatMap((node): ViewNode | ViewNode[] => {
    if (node.kind === 'element') return resolveElement(node, position) ?? []
    if (node.kind !== 'binding') return node
    const usage = { property: 'Text between tags', accepts: 'text' } as const
    return { kind: 'binding', binding: bind(node, DATA_KINDS, usage, position) }
  })

/** @param owner For a part, such as a column: the settings of the control that it belongs to. */
export function resolveElement(
  element: Element,
  outer: Position,
  owner?: Settings,
): ViewElement | undefined {
  const { resolution } = outer
  const { library, sharedProperties, report } = resolution
  const found = controlFor(element, outer)
  // The content of an unknown control is skipped too: nothing says which data context it has.
  if (!found && element.name.includes(':')) return undefined
  if (isGenerator(found) && !found.partOf) return resolveGenerator(element, found, outer)
  if (isGenerator(found)) {
    report(element.nameSpan, strayPart(element.name, found.partOf!))
    return undefined
  }

  if (owner) resolution.observer?.element(element, outer, owner)
  const props = found instanceof MarkupControl ? found.propsFor(element) : found?.props
  const rules = { ...sharedProperties, ...(props ?? PLAIN_ELEMENT_PROPERTIES) }
  const settings = new Settings(element, rules, found !== undefined, owner)
  const { position, dataContext } = readAttributes(element, settings, outer)

  const handedDown = [...settings.properties].filter(([name]) => isInherited(name, library))
  const inner = { ...position, inherited: new Map([...position.inherited, ...handedDown]) }
  const content = resolveInnerElements(element, settings, inner)
  if (settings.properties.has('InnerText') && !content.every(isBlank)) {
    report(element.nameSpan, unexpectedContent(element.name))
  }
  for (const [name, { required }] of Object.entries(rules)) {
    if (required && !settings.mentioned.has(name)) {
      report(element.nameSpan, missingProperty(element.name, name))
    }
  }

  const isMarkup = found instanceof MarkupControl
  return {
    ...settings.sorted,
    kind: 'element',
    name: element.name,
    span: element.nameSpan,
    control: isMarkup ? found.definition : found,
    body: isMarkup
      ? found.resolveBody(settings.properties, inner, element.nameSpan, resolveNodes)
      : undefined,
    dataContext,
    inherited: position.inherited,
    children: found ? [] : resolveNodes(content, inner),
  }
}

/** A generator has no element of its own, so it leaves all but these two to what it writes. */
function resolveGenerator(element: Element, generator: Generator, outer: Position): ViewElement {
  const isOwn = ({ name }: Attribute) => /^(DataContext|IncludeInPage)$/i.test(name)
  const frame = { ...element, attributes: element.attributes.filter(isOwn) }
  const settings = new Settings(frame, outer.resolution.sharedProperties, true)
  const { position, dataContext } = readAttributes(frame, settings, outer)
  const rest = { ...element, attributes: element.attributes.filter((it) => !isOwn(it)) }
  const generated = expandGenerator(rest, generator, position)
  const nodes = resolveNodes(generated.nodes, generated.position)
  const span = element.nameSpan
  settings.properties.set('Body', { name: 'Body', span, value: { kind: 'template', nodes } })
  return {
    ...settings.sorted,
    kind: 'element',
    name: element.name,
    span,
    control: FRAME,
    dataContext,
    inherited: position.inherited,
    children: [],
  }
}

const FRAME = defineControl({ props: { Body: prop.template() }, render: ({ Body }) => Body })

/** Nothing for an HTML element, or after reporting an unknown control. */
export const controlFor = (element: Element, position: Position) =>
  element.name.includes(':')
    ? (openControlFor(element, position) ?? findControl(element, position))
    : undefined

function findControl(
  { name, nameSpan }: Element,
  { resolution }: Position,
): ControlDefinition | MarkupControl | undefined {
  const { library, files, report } = resolution
  const tags = Object.keys(library.controls)
  const control = library.controls[findName(tags, name) ?? '']
  const file = files.control(name)
  if (!control && !file) report(nameSpan, unknownControl(name, [...tags, ...files.tags]))
  return control ?? (file?.markup && new MarkupControl(file, resolution))
}

/** In an order in which each finds what it is read against: a scope, or other properties. */
function readAttributes(element: Element, settings: Settings, outer: Position) {
  const remaining = new Set(element.attributes)
  const take = (name: string, position: Position | undefined) => {
    const attribute = element.attributes.find((candidate) => findName([name], candidate.name))
    if (attribute && remaining.delete(attribute) && position) settings.add(attribute, position)
    return settings.bindingOf(name)
  }

  let position = outer
  const source = take('DataContext', position)
  if (source) position = enterScope('context', source, position)
  const condition = take('IncludeInPage', position)
  if (condition) position = { ...position, conditions: [...position.conditions, condition] }

  const dependents = Object.entries(settings.rules).filter(
    ([, rule]) =>
      rule.kind === 'derived' || 'argumentLike' in rule || (rule.itemOf ?? rule.contextOf),
  )
  const dependentNames = dependents.map(([name]) => name)
  for (const attribute of remaining) {
    const isLater = findName(dependentNames, attribute.name) ?? settings.isInGroup(attribute.name)
    if (!isLater && remaining.delete(attribute)) settings.add(attribute, position)
  }
  for (const [name, rule] of dependents) {
    if (rule.kind === 'template' || rule.kind === 'parts') continue
    const at = settings.positionFor(rule, position)
    if (rule.kind !== 'derived') {
      if (at) take(name, at)
      else settings.refuseWithoutSource(name, position)
    } else if (at && (!rule.onlyIf || settings.isOn(rule.onlyIf))) {
      const derive = (binding: string | undefined) =>
        binding &&
        derivedSetting(name, { ...rule, binding }, settings.available, at, element.nameSpan)
      const setting = derive(rule.binding) || derive(rule.otherwise)
      if (setting) settings.properties.set(name, setting)
    }
  }
  for (const attribute of remaining) {
    if (settings.isInGroup(attribute.name)) settings.add(attribute, position)
  }
  return { position, dataContext: source && position.scope }
}
