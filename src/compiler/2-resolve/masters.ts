import type { Element, MarkupNode } from '../1-parse/markup-tree.js'
import {
  masterCycle,
  outsideContent,
  repeatedProperty,
  unknownMaster,
  unknownSlot,
} from '../diagnostics/view.js'
import type { Span } from '../source-file.js'
import { findName } from '../../common/strings.js'
import { isBlank } from '../1-parse/markup-tree.js'
import { DATA_CONTEXT } from './control-use.js'
import { ANY_OBJECT, Heading } from './directives.js'
import { moduleNodes } from './module-nodes.js'
import { bind, DATA_KINDS, type Position } from './position.js'
import { writtenBinding } from './syntax-trees.js'
import type { Unit, ViewNode } from './view-tree.js'

/** What a page gives its master: content, by the names of the master's slots. */
export class SlotContents {
  readonly #elements = new Map<string, { element: Element; span: Span }>()
  /** The slots that the master has turned out to have. */
  readonly #slots = new Set<string>()

  constructor(
    nodes: readonly MarkupNode[],
    private readonly position: Position,
  ) {
    const { library, report } = position.resolution
    const { tag, property } = library.slotContent
    for (const node of nodes.filter((node) => !isBlank(node))) {
      const element = node.kind === 'element' && findName([tag], node.name) ? node : undefined
      const attribute = element?.attributes.find(({ name }) => findName([property], name))
      const [name] = attribute?.value ?? []
      if (!element || !attribute || typeof name !== 'string') {
        report(node.kind === 'element' ? node.nameSpan : node.span, outsideContent(tag, property))
      } else if (this.#elements.has(name)) {
        report(attribute.span, repeatedProperty(`The content for ${name}`))
      } else {
        this.#elements.set(name, { element, span: attribute.span })
      }
    }
  }

  /** It is read in the page's own file and data context, under the master's inherited properties. */
  take(
    name: string,
    at: Position,
    span: Span,
  ): { element: Element; position: Position } | undefined {
    if (this.#slots.has(name)) at.resolution.report(span, repeatedProperty(`The slot ${name}`))
    this.#slots.add(name)
    const element = this.#elements.get(name)?.element
    return element && { element, position: { ...this.position, inherited: at.inherited } }
  }

  reportUnused(): void {
    for (const [name, { span }] of this.#elements) {
      if (!this.#slots.has(name))
        this.position.resolution.report(span, unknownSlot(name, [...this.#slots]))
    }
  }
}

export const slotContentsOf = (unit: Unit | undefined): SlotContents | undefined =>
  unit && (unit.contents ?? slotContentsOf(unit.caller))

/** Follows `@masterPage` outwards, and resolves the outermost master with the rest in its slots. */
export function withinMasters(
  nodes: readonly MarkupNode[],
  position: Position,
  resolveNodes: (nodes: readonly MarkupNode[], position: Position) => ViewNode[],
  trail: readonly string[] = [],
): ViewNode[] {
  const { resolution, unit } = position
  const { files, report, sources } = resolution
  const { path } = unit.heading.file
  const [directive] = unit.heading.all('masterPage')
  if (!directive) return resolveNodes(nodes, position)

  const master = files.master(directive.value, path)
  const isCycle = master && [...trail, path].includes(master.file.path)
  if (!master) report(directive.valueSpan, unknownMaster(directive.value, files.masterPaths))
  if (isCycle) {
    const cycle = [...trail, path].slice([...trail, path].indexOf(master.file.path))
    report(directive.valueSpan, masterCycle([...cycle, master.file.path]))
  }
  // Without its master, the content still has errors of its own to report.
  if (!master?.markup || isCycle) return resolveNodes(nodes, position)

  const markup = sources.include(master.file, master.markup)
  const heading = new Heading(master.file, markup.directives, resolution)
  if (heading.viewModel.type !== ANY_OBJECT) {
    const usage = { property: DATA_CONTEXT, declaration: heading.viewModel }
    resolution.declarations.push(heading.viewModel)
    bind(writtenBinding('value: _root', unit.heading.viewModel.span), DATA_KINDS, usage, position)
  }

  const contents = new SlotContents(nodes, position)
  const outer = { ...position, unit: { heading, root: unit.root, contents } }
  const resolved = withinMasters(markup.nodes, outer, resolveNodes, [...trail, path])
  contents.reportUnused()
  return [...moduleNodes(outer), ...resolved]
}
