import type {
  BoundBinding,
  ControlBody,
  Setting,
  ViewElement,
  ViewNode,
} from '../2-resolve/view-tree.js'
import { isInlineHandler } from '../1-parse/markup-tree.js'
import type { Round } from '../3-check/lower/lowering.js'
import type { AppFacts, ControlContext, ControlLibrary } from '../authoring/define-control.js'
import { element, on, outputs, when, type Output, type OutputElement } from '../authoring/output.js'
import type { Command } from '../authoring/value.js'
import { controlMisused, noElement, strayPart } from '../diagnostics/view.js'
import { ClientIds, markIds } from './client-ids.js'
import { inlineHandlers } from './inline-handlers.js'
import { handedToInput } from './inner-input.js'
import { GivenProps } from './given-props.js'
import {
  commentOutput,
  dataBindBehaviors,
  isDataBind,
  reportUnpairedComments,
} from './knockout/hand-written.js'
import { withRenderMode } from './render-mode.js'
import { styleAttributes } from './style-attributes.js'
import { updatedIfAsked } from './updated-part.js'

/** Runs the controls' `render` functions, and leaves only elements, text and regions. */
export class Expansion {
  /** The commands that markup controls were given, which their static commands may post. */
  readonly passedCommands = new Map<BoundBinding, Command>()
  readonly #given: GivenProps
  readonly #ids: ClientIds

  constructor(
    private readonly round: Round,
    private readonly library: ControlLibrary,
    private readonly app: AppFacts,
  ) {
    this.#given = new GivenProps(round, this)
    this.#ids = new ClientIds(this.#given, round.report)
  }

  nodes(nodes: readonly ViewNode[]): Output[] {
    reportUnpairedComments(nodes, this.round)
    return nodes.flatMap((node): Output | Output[] => {
      if (node.kind === 'element') return withRenderMode(this.#element(node), node)
      if (node.kind === 'text') return { kind: 'html', html: node.html }
      if (node.kind === 'binding') {
        const { binding } = node
        return {
          kind: 'text',
          value: this.#given.bound(binding).toText(),
          span: binding.expression.span,
        }
      }
      return commentOutput(node, this.round)
    })
  }

  part(node: ViewElement): unknown {
    this.#given.policies.enter(node)
    const props = this.#propsOf(node)
    let isDecorating = false
    // A part that asks for this may use it much later, when its owner renders.
    const context = {
      ...this.#contextFor(node),
      get decorate() {
        isDecorating = true
        return decorate
      },
    }
    const decorate = (host: OutputElement) => this.#decorate(host, node)
    const built = props && node.control!.build!(props, context)
    if (props && !isDecorating) this.#refuseDecorations(node, ['DataContext', 'IncludeInPage'])
    return built
  }

  #element(node: ViewElement): Output[] {
    this.#given.policies.enter(node)
    const [first, ...rest] = node.control ? this.#render(node) : [this.#plain(node)]
    const host = first?.kind === 'element' ? this.#decorate(first, node) : undefined
    if (!host) this.#refuseDecorations(node)

    const surround = (content: Output[]): Output[] => {
      const condition = this.#given.property(node, 'IncludeInPage')
      const children = condition ? outputs(when(condition, content)) : content
      const source = this.#given.property(node, 'DataContext')
      return updatedIfAsked(
        node,
        source
          ? [{ kind: 'region', mode: 'with', source, scope: node.dataContext, children }]
          : children,
      )
    }
    // A document keeps these whatever happens, so it is their content that comes and goes.
    return host && /^(html|head|body)$/i.test(host.tag)
      ? [{ ...host, children: surround([...host.children]) }]
      : surround(outputs([host ?? first, rest]))
  }

  #plain(node: ViewElement): OutputElement {
    return element(
      node.name,
      {},
      this.#given.property(node, 'InnerText'),
      this.nodes(node.children),
    )
  }

  #render(node: ViewElement): Output[] {
    const control = node.control!
    if (control.partOf) this.round.report(node.span, strayPart(node.name, control.partOf))
    const props = node.body ? { Body: this.#body(node.body, node) } : this.#propsOf(node)
    if (!props) return node.attributes.length > 0 ? [element('span', {})] : []
    return this.#ids.qualify(outputs(control.render(props, this.#contextFor(node))), node)
  }

  /** Nothing if a required one is missing: the reason has been reported, or it was passed on unset. */
  #propsOf(node: ViewElement): Record<string, unknown> | undefined {
    const rules = node.control!.props
    const props = this.#given.all(rules, node)
    const isMissing = ([name, { required }]: [string, (typeof rules)[string]]) =>
      required && props[name] === undefined
    return Object.entries(rules).some(isMissing) ? undefined : props
  }

  #body({ nodes, frame }: ControlBody, node: ViewElement): Output {
    for (const { value } of node.properties.values()) {
      if (value.kind !== 'binding' || value.binding.kind !== 'command') continue
      this.passedCommands.set(value.binding, this.#given.command(value.binding, node))
    }
    const children = this.nodes(nodes)
    if (!frame) return { kind: 'template', children }
    const { scope, isRepeat } = frame
    const source = this.#given.bound(frame.source)
    return {
      kind: 'region',
      mode: 'with',
      source,
      scope,
      children,
      repeats: isRepeat ? node : undefined,
    }
  }

  #contextFor(node: ViewElement): ControlContext {
    return {
      app: this.app,
      refuse: (property, message, hint) =>
        this.round.report(
          node.properties.get(property)?.span ?? node.span,
          controlMisused(message, hint),
        ),
    }
  }

  #decorate(host: OutputElement, node: ViewElement): OutputElement {
    const valueOf = ({ name, value }: Setting) => ({ name, value: this.#given.value(value) })
    const own = node.attributes
      .filter((setting) => !isDataBind(setting) && !isInlineHandler(setting.name))
      .map(valueOf)

    // The view's own attribute wins, except where the two add up.
    const kept = host.attributes.filter(
      ({ name }) =>
        name === 'class' ||
        name === 'style' ||
        !own.some((other) => other.name.toLowerCase() === name),
    )
    const styling = styleAttributes(
      node.classes.map(valueOf),
      node.styles.map(valueOf),
      node.control?.props['Visible'] ? undefined : this.#given.property(node, 'Visible'),
    )
    const events = node.events.flatMap(({ name, value }) =>
      value.kind === 'binding' ? on(name, this.#given.command(value.binding, node)) : [],
    )
    const attached = this.#attached(node)
    const decorated: OutputElement = {
      ...host,
      span: node.span,
      attributes: [
        ...kept,
        ...own,
        ...styling,
        ...attached.flatMap(({ attributes }) => attributes),
      ],
      behaviors: [
        ...inlineHandlers(node.attributes, this.round),
        ...host.behaviors,
        ...events,
        ...attached.flatMap(({ behaviors }) => behaviors),
        ...dataBindBehaviors(node.attributes, this.round),
      ],
    }
    const identified = markIds(decorated, node)
    return node.control ? handedToInput(identified, own) : identified
  }

  #attached(node: ViewElement): OutputElement[] {
    return Object.entries(this.library.attached).flatMap(([prefix, attached]) => {
      if (!node.properties.has(`${prefix}.${attached.trigger}`)) return []
      const props = this.#given.all(attached.props, node, prefix)
      return attached.attach?.(props, this.#contextFor(node)) ?? []
    })
  }

  #refuseDecorations(node: ViewElement, others: readonly string[] = []): void {
    const triggers = Object.entries(this.library.attached).map(
      ([prefix, { trigger }]) => `${prefix}.${trigger}`,
    )
    const properties = ['Visible', 'PostBack.Update', ...triggers, ...others]
      .filter((name) => !node.control?.props[name])
      .flatMap((name) => node.properties.get(name) ?? [])
    const { attributes, classes, styles, events } = node
    for (const { name, span } of [...attributes, ...classes, ...styles, ...events, ...properties]) {
      this.round.report(span, noElement(node.name, name))
    }
  }
}
