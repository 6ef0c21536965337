import type { Element, Markup, MarkupNode } from '../1-parse/markup-tree.js'
import { defineControl, type ControlDefinition } from '../authoring/define-control.js'
import { element } from '../authoring/output.js'
import { prop, type Props } from '../authoring/prop.js'
import { differsInRecursion } from '../diagnostics/view.js'
import type { Span } from '../source-file.js'
import { argumentFor, ruleOf } from './control-arguments.js'
import { DATA_CONTEXT, type ControlProperty, type ControlUse } from './control-use.js'
import { declaredProperties, type DeclaredProperty } from './declared-properties.js'
import { ANY_OBJECT, Heading } from './directives.js'
import type { MarkupFile } from './markup-files.js'
import { moduleNodes } from './module-nodes.js'
import { bind, DATA_KINDS, enterScope, type Position, type Resolution } from './position.js'
import { isCommandKind, writtenBinding } from './syntax-trees.js'
import {
  type BoundBinding,
  type ControlBody,
  type Setting,
  type Unit,
  type ViewNode,
} from './view-tree.js'

/** A `.dotcontrol` file, read for one use. */
export class MarkupControl {
  readonly heading: Heading
  readonly #declared: readonly DeclaredProperty[]
  readonly #markup: Markup

  constructor(
    private readonly source: MarkupFile,
    private readonly resolution: Resolution,
  ) {
    this.#markup = resolution.sources.include(source.file, source.markup ?? EMPTY)
    this.heading = new Heading(source.file, this.#markup.directives, resolution)
    this.#declared = declaredProperties(this.heading, resolution)
  }

  /** Its content goes to the template named `Content`, or else to its only one. */
  propsFor(use: Element): Props {
    const templates = this.#declared.filter(({ form }) => form === 'template')
    const content =
      templates.length === 1 ? templates[0] : templates.find(({ name }) => /^content/i.test(name))
    return Object.fromEntries(
      this.#declared.map((property) => [
        property.name,
        ruleOf(property, use, property === content),
      ]),
    )
  }

  /** Its wrapper, which is given the body as `Body`. */
  get definition(): ControlDefinition {
    const tag = this.heading.all('wrapperTag')[0]?.value ?? 'div'
    const isBare = this.heading.all('noWrapperTag').length > 0
    return defineControl({
      props: { Body: prop.template() },
      render: ({ Body }) => (isBare ? Body : element(tag, {}, Body)),
    })
  }

  /** @param at The tag that uses it. Without one, it is being checked on its own. */
  resolveBody(
    settings: ReadonlyMap<string, Setting>,
    caller: Position,
    at: Span | undefined,
    resolveNodes: (nodes: readonly MarkupNode[], position: Position) => ViewNode[],
  ): ControlBody {
    const { heading, source } = this
    const bodyAt = (inner: Position) => [
      ...moduleNodes(inner),
      ...resolveNodes(this.#markup.nodes, inner),
    ]
    const unit: Unit = { heading, root: caller.scope, caller: caller.unit }
    const properties = new Map<string, ControlProperty>()
    for (const property of this.#declared) {
      const { name } = property
      properties.set(name, argumentFor(property, settings.get(name), caller, { ...caller, unit }))
    }
    const dataContext = at && this.#passDataContext(caller, at)
    const { baseType } = heading
    const info = baseType?.token?.type().classInfo
    const base = baseType && info && { declaration: baseType, info }
    const use: ControlUse = {
      name: source.file.path,
      properties,
      base,
      outer: caller.scope,
      isAlone: !at,
      at,
    }

    if (!dataContext || !this.resolution.files.isRecursive(source)) {
      const inner = { ...caller, unit: { ...unit, control: use } }
      return { nodes: bodyAt(inner) }
    }

    properties.set(DATA_CONTEXT, dataContext)
    const passed = this.#passAll(use, dataContext.binding.kind, caller, at)
    const outerUse = usesAround(caller.unit).find(({ name, frame }) => name === use.name && frame)
    if (outerUse) {
      this.#refuseDifferences(settings, outerUse)
      return { nodes: [], frame: { scope: outerUse.frame!, source: passed, isRepeat: true } }
    }

    const framed = enterScope('context', passed, caller)
    const control = { ...use, frame: framed.scope }
    const read = writtenBinding(`${passed.kind}: _control.${DATA_CONTEXT}`, at)
    const reading = { ...framed, unit: { ...unit, control } }
    const inner = enterScope(
      'context',
      bind(read, DATA_KINDS, { property: DATA_CONTEXT }, reading),
      framed,
    )
    const nodes = bodyAt({
      ...inner,
      unit: { ...unit, control, root: inner.scope },
    })
    return { nodes, frame: { scope: framed.scope, source: passed, isRepeat: false } }
  }

  /** This is also what checks the data context against the control's `@viewModel`. */
  #passDataContext(caller: Position, at: Span): ControlProperty & { binding: BoundBinding } {
    const { viewModel } = this.heading
    const declaration = viewModel.type === ANY_OBJECT ? undefined : viewModel
    if (declaration) this.resolution.declarations.push(declaration)
    const written = writtenBinding(`${caller.scope.source?.kind ?? 'value'}: _this`, at)
    const binding = bind(written, DATA_KINDS, { property: DATA_CONTEXT, declaration }, caller)
    return { name: DATA_CONTEXT, declaration, binding }
  }

  #passAll(
    passes: ControlUse,
    kind: BoundBinding['kind'],
    caller: Position,
    at: Span,
  ): BoundBinding {
    return bind(
      writtenBinding(`${kind}: _this`, at),
      DATA_KINDS,
      { property: DATA_CONTEXT, passes },
      caller,
    )
  }

  /** The body is compiled once, with the templates and the kinds of command of the outermost use. */
  #refuseDifferences(settings: ReadonlyMap<string, Setting>, outerUse: ControlUse): void {
    for (const { name, value, span } of settings.values()) {
      const outer = outerUse.properties.get(name)
      const kind = value.kind === 'binding' ? value.binding.kind : undefined
      const differs =
        value.kind === 'template'
          ? value !== outer?.given
          : isCommandKind(kind) && kind !== outer?.binding?.kind
      if (outer && differs) this.resolution.report(span, differsInRecursion(name))
    }
  }
}

const EMPTY: Markup = { directives: [], nodes: [] }

const usesAround = (unit: Unit | undefined): ControlUse[] =>
  unit ? [...(unit.control ? [unit.control] : []), ...usesAround(unit.caller)] : []
