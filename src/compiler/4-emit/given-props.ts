import { isCommandKind } from '../2-resolve/syntax-trees.js'
import type { BoundBinding, PropertyValue, Setting, ViewElement } from '../2-resolve/view-tree.js'
import type { Round } from '../3-check/lower/lowering.js'
import type { Output } from '../authoring/output.js'
import type { CommandOptions, Prop, Props } from '../authoring/prop.js'
import { Value, type Command } from '../authoring/value.js'
import { GivenCommand, Policies } from './command-policy.js'

/** How markup within a property is expanded. */
export interface Expander {
  nodes(nodes: Extract<PropertyValue, { kind: 'template' }>['nodes']): Output[]
  part(element: ViewElement): unknown
}

export const nearest = (node: ViewElement, name: string): Setting | undefined =>
  node.properties.get(name) ?? node.inherited.get(name)

/** Turns what a view wrote into what a control's `render` receives. */
export class GivenProps {
  readonly policies: Policies
  readonly #values = new Map<BoundBinding, Value>()

  constructor(
    private readonly round: Round,
    private readonly expander: Expander,
  ) {
    this.policies = new Policies(round.report, (part) => expander.part(part))
  }

  /** @param prefix For attached properties, which descendants inherit. */
  all(rules: Props, node: ViewElement, prefix?: string): Record<string, unknown> {
    const entries = Object.entries(rules).map(([name, rule]) => {
      const own = prefix ? nearest(node, `${prefix}.${name}`) : node.properties.get(name)
      const setting = own ?? (rule.inherits ? nearest(node, rule.inherits) : undefined)
      const given = this.#convert(rule, setting?.value ?? fallbackOf(rule), node)
      const scope = node.scopes.get(name)
      if (scope && given instanceof GivenCommand)
        given.result = new Value({ ...this.bound(given.binding).parts, scope })
      return [name, scope && given instanceof Value ? new Value({ ...given.parts, scope }) : given]
    })
    return Object.fromEntries(entries) as Record<string, unknown>
  }

  property(node: ViewElement, name: string): Value | undefined {
    const setting = node.properties.get(name)
    return setting && this.value(setting.value)
  }

  value(value: PropertyValue): Value {
    if (value.kind === 'constant') return Value.of(value.value)
    if (value.kind === 'binding') return this.bound(value.binding)
    const parts = value.kind === 'parts' ? value.parts : []
    return Value.join(
      ...parts.map((part) =>
        typeof part === 'string' ? part : this.bound(part).toInvariantText(),
      ),
    )
  }

  /** One value per binding, so that an inherited resource is computed once. */
  bound(binding: BoundBinding): Value {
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

  command(binding: BoundBinding, node: ViewElement, options: CommandOptions = {}): Command {
    const { sendsResult = false, isUnprompted = false } = options
    const enabled = (
      isUnprompted ? node.properties.get('Validation.Enabled') : nearest(node, 'Validation.Enabled')
    )?.value
    const target = nearest(node, 'Validation.Target')
    const isOff = enabled?.kind === 'constant' ? !enabled.value : isUnprompted
    const validates = !isOff && (target ? this.value(target.value) : null)
    const policy = { ...this.policies.of(binding, node, isUnprompted), sendsResult }
    return new GivenCommand(policy, binding, this.round.lowered.get(binding)!, validates)
  }

  #convert(rule: Prop, value: PropertyValue | undefined, node: ViewElement): unknown {
    if (!value) return undefined
    switch (value.kind) {
      case 'template':
        return { kind: 'template', children: this.expander.nodes(value.nodes) }
      case 'elements':
        return value.elements.flatMap((element) => this.expander.part(element) ?? [])
      case 'group': {
        const member = rule.kind === 'group' ? rule.member : rule
        return Object.fromEntries(
          value.members.map(({ name, value }) => [name, this.#convert(member, value, node)]),
        )
      }
      case 'binding':
        if (this.round.unfit.has(value.binding)) return undefined
        return isCommandKind(value.binding.kind)
          ? this.command(
              value.binding,
              node,
              rule.kind === 'command' || rule.kind === 'derived' ? rule : {},
            )
          : this.bound(value.binding)
      default:
        return rule.kind !== 'value' && value.kind === 'constant' ? value.value : this.value(value)
    }
  }
}

function fallbackOf(rule: Prop): PropertyValue | undefined {
  if (rule.kind === 'parts') return { kind: 'elements', elements: [] }
  if (rule.kind === 'group') return { kind: 'group', members: [] }
  return 'default' in rule && rule.default !== undefined
    ? { kind: 'constant', value: rule.default }
    : undefined
}
