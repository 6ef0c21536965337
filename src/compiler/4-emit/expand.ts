import type {
  BoundBinding,
  PropertyValue,
  Setting,
  ViewElement,
  ViewNode,
} from '../2-resolve/view-tree.js'
import type { Round } from '../3-check/lower/lowering.js'
import type { ControlLibrary } from '../authoring/define-control.js'
import { element, on, outputs, when, type Output, type OutputElement } from '../authoring/output.js'
import type { Prop, Props } from '../authoring/prop.js'
import { Command, Value } from '../authoring/value.js'
import { controlMisused, noElement, unsupported } from '../diagnostics/view.js'
import { styleAttributes } from './style-attributes.js'

/** Runs the controls' `render` functions, and leaves only elements, text and regions. */
export class Expansion {
  readonly #values = new Map<BoundBinding, Value>()

  constructor(
    private readonly round: Round,
    private readonly library: ControlLibrary,
  ) {}

  nodes(nodes: readonly ViewNode[]): Output[] {
    return nodes.flatMap((node): Output | Output[] => {
      if (node.kind === 'element') return this.#element(node)
      if (node.kind === 'text') return { kind: 'html', html: node.html }
      if (node.kind === 'binding') {
        const { binding } = node
        return { kind: 'text', value: this.#bound(binding).toText(), span: binding.expression.span }
      }
      if (/^<!--\s*\/?ko\b/.test(node.html))
        this.round.report(node.span, unsupported('A Knockout comment'))
      return { kind: 'comment', html: node.html }
    })
  }

  #element(node: ViewElement): Output[] {
    const [first, ...rest] = node.control ? this.#render(node) : [this.#plain(node)]
    const host = first?.kind === 'element' ? this.#decorate(first, node) : undefined
    if (!host) this.#refuseDecorations(node)

    const surround = (content: Output[]): Output[] => {
      const condition = this.#property(node, 'IncludeInPage')
      const children = condition ? outputs(when(condition, content)) : content
      const source = this.#property(node, 'DataContext')
      return source
        ? [{ kind: 'region', mode: 'with', source, scope: node.dataContext, children }]
        : children
    }
    // A document keeps these whatever happens, so it is their content that comes and goes.
    return host && /^(html|head|body)$/i.test(host.tag)
      ? [{ ...host, children: surround([...host.children]) }]
      : surround(outputs([host ?? first, rest]))
  }

  #plain(node: ViewElement): OutputElement {
    return element(node.name, {}, this.#property(node, 'InnerText'), this.nodes(node.children))
  }

  #render(node: ViewElement): Output[] {
    const control = node.control!
    const props = this.#given(control.props, node, (name) => node.properties.get(name))
    // Whatever made a required property go missing has been reported.
    if (Object.entries(control.props).some(([name, { required }]) => required && !props[name])) {
      return [element('span', {})]
    }
    const refuse = (property: string, message: string, hint: string) =>
      this.round.report(
        node.properties.get(property)?.span ?? node.span,
        controlMisused(message, hint),
      )
    return outputs(control.render(props, { refuse }))
  }

  #given(rules: Props, node: ViewElement, settingOf: (name: string) => Setting | undefined) {
    const entries = Object.entries(rules).map(([name, rule]) => {
      const setting = settingOf(name) ?? (rule.inherits ? nearest(node, rule.inherits) : undefined)
      const fallback =
        'default' in rule && rule.default !== undefined
          ? ({ kind: 'constant', value: rule.default } as const)
          : undefined
      const value = setting?.value ?? fallback
      return [name, value && this.#convert(rule, value, node)]
    })
    return Object.fromEntries(entries) as Record<string, unknown>
  }

  #convert(rule: Prop, value: PropertyValue, node: ViewElement): unknown {
    if (value.kind === 'template')
      return { kind: 'template', scope: value.scope, children: this.nodes(value.nodes) }
    if (rule.kind === 'command') return this.#command(value, node)
    return rule.kind !== 'value' && value.kind === 'constant' ? value.value : this.#value(value)
  }

  #decorate(host: OutputElement, node: ViewElement): OutputElement {
    const valueOf = ({ name, value }: Setting) => ({ name, value: this.#value(value) })
    const own = node.attributes.map(valueOf)
    const dataBind = node.attributes.find(({ name }) => name.toLowerCase() === 'data-bind')
    if (dataBind) this.round.report(dataBind.span, unsupported('A hand-written data-bind'))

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
      this.#property(node, 'Visible'),
    )
    const events = node.events.map(({ name, value }) => on(name, this.#command(value, node)))
    const attached = this.#attached(node)
    return {
      ...host,
      span: node.span,
      attributes: [
        ...kept,
        ...own,
        ...styling,
        ...attached.flatMap(({ attributes }) => attributes),
      ],
      behaviors: [...host.behaviors, ...events, ...attached.flatMap(({ behaviors }) => behaviors)],
    }
  }

  #attached(node: ViewElement): OutputElement[] {
    return Object.entries(this.library.attached).flatMap(([prefix, attached]) => {
      if (!node.properties.has(`${prefix}.${attached.trigger}`)) return []
      return (
        attached.attach?.(
          this.#given(attached.props, node, (name) => nearest(node, `${prefix}.${name}`)),
        ) ?? []
      )
    })
  }

  #refuseDecorations(node: ViewElement): void {
    const triggers = Object.entries(this.library.attached).map(
      ([prefix, { trigger }]) => `${prefix}.${trigger}`,
    )
    const properties = ['Visible', ...triggers].flatMap((name) => node.properties.get(name) ?? [])
    for (const { name, span } of [
      ...node.attributes,
      ...node.classes,
      ...node.styles,
      ...node.events,
      ...properties,
    ]) {
      this.round.report(span, noElement(node.name, name))
    }
  }

  #command(value: PropertyValue, node: ViewElement): Command | undefined {
    if (value.kind !== 'binding') return undefined
    const enabled = nearest(node, 'Validation.Enabled')?.value
    const target = nearest(node, 'Validation.Target')
    const isOff = enabled?.kind === 'constant' && !enabled.value
    const validates = !isOff && (target ? this.#value(target.value) : null)
    return new Command(value.binding, this.round.lowered.get(value.binding)!, validates)
  }

  #property(node: ViewElement, name: string): Value | undefined {
    const setting = node.properties.get(name)
    return setting && this.#value(setting.value)
  }

  #value(value: PropertyValue): Value {
    if (value.kind === 'constant') return Value.of(value.value)
    if (value.kind === 'binding') return this.#bound(value.binding)
    const parts = value.kind === 'parts' ? value.parts : []
    return Value.join(
      ...parts.map((part) =>
        typeof part === 'string' ? part : this.#bound(part).toInvariantText(),
      ),
    )
  }

  /** One value per binding, so that an inherited resource is computed once. */
  #bound(binding: BoundBinding): Value {
    const known = this.#values.get(binding)
    if (known) return known

    const lowered = this.round.lowered.get(binding)!
    const { type } = lowered
    const resource = { code: lowered.code, type, span: binding.expression.span }
    const isResource = binding.kind === 'resource'
    const value = new Value({
      code: isResource ? (dialect) => dialect.resource(resource) : lowered.code,
      timing: isResource ? 'resource' : 'value',
      // A resource's expression is the server's own business.
      label: isResource ? 'resource' : binding.text,
      kind: type?.category ?? 'error',
      type,
      lowered,
    })
    this.#values.set(binding, value)
    return value
  }
}

const nearest = (node: ViewElement, name: string): Setting | undefined =>
  node.properties.get(name) ?? node.inherited.get(name)
