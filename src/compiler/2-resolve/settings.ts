import type { Attribute, Element } from '../1-parse/markup-tree.js'
import { prop, type Prop, type Props } from '../authoring/prop.js'
import { closest } from '../../common/suggest.js'
import {
  capitalisedAttribute,
  commandInAttribute,
  inlineScriptAttribute,
  invalidValue,
  missingProperty,
  repeatedProperty,
  unknownProperty,
  unsafeBinding,
} from '../diagnostics/view.js'
import { findName } from '../../common/strings.js'
import { isInlineHandler } from '../1-parse/markup-tree.js'
import { withArgument } from './passed-arguments.js'
import { enterScope, type Position } from './position.js'
import { propertyValue } from './property-value.js'
import { isCommandKind } from './syntax-trees.js'
import type { BoundBinding, Scope, Setting } from './view-tree.js'

/** The settings of one element, sorted by what they are. */
export class Settings {
  readonly properties = new Map<string, Setting>()
  readonly scopes = new Map<string, Scope>()
  readonly attributes: Setting[] = []
  readonly classes: Setting[] = []
  readonly styles: Setting[] = []
  readonly events: Setting[] = []
  /** Includes properties whose values were refused, so that they are not also called missing. */
  readonly mentioned = new Set<string>()

  constructor(
    private readonly element: Element,
    readonly rules: Props,
    readonly isControl: boolean,
    /** For a part, the control that it belongs to. */
    private readonly owner?: Settings,
  ) {}

  get sorted() {
    const { properties, scopes, attributes, classes, styles, events } = this
    return { properties, scopes, attributes, classes, styles, events }
  }

  /** Its own properties over those of its owner. */
  get available(): ReadonlyMap<string, Setting> {
    return new Map([...(this.owner?.available ?? []), ...this.properties])
  }

  /** Whether it or its owner sets a property, and not to false. */
  isOn(property: string): boolean {
    // Such a command is read only after the property that gives its argument a type.
    if ('argumentLike' in (this.rules[property] ?? {}))
      return this.element.attributes.some(({ name }) => findName([property], name))
    const value = this.available.get(property)?.value
    return value !== undefined && (value.kind !== 'constant' || value.value !== false)
  }

  bindingOf(property: string): BoundBinding | undefined {
    const value = this.properties.get(property)?.value
    return value?.kind === 'binding' ? value.binding : undefined
  }

  /** Where a property is read. All that are read on one source share its scope. */
  positionFor(rule: Prop, position: Position): Position | undefined {
    const isOnOther = rule.orItemOf !== undefined && this.bindingOf(rule.orItemOf)
    const name = isOnOther ? rule.orItemOf : (rule.itemOf ?? rule.contextOf)
    if (name === undefined) return position
    if (!(name in this.rules)) return this.owner?.positionFor(rule, position)

    const source = this.bindingOf(name)
    if (source && !this.scopes.has(name)) {
      const outer = { ...position, scope: source.scope }
      this.scopes.set(name, enterScope(rule.itemOf ? 'item' : 'context', source, outer).scope)
    }
    return source && { ...position, scope: this.scopes.get(name)! }
  }

  /** For a property that is read on the items of another, where that one is not bound. */
  refuseWithoutSource(name: string, { resolution }: Position): void {
    const { itemOf, contextOf } = this.rules[name]!
    const source = (itemOf ?? contextOf)!
    const attribute = this.element.attributes.find((other) => findName([name], other.name))
    this.mentioned.add(name)
    if (attribute && this.rules[source] && !this.rules[source].required) {
      resolution.report(
        attribute.nameSpan,
        missingProperty(this.element.name, `a binding in ${source}`),
      )
    }
  }

  add(attribute: Attribute, position: Position): void {
    const addTo = (settings: Setting[], name: string, rule: Prop) => {
      const at = this.positionFor(rule, position)
      const value = at && propertyValue(attribute.name, rule, attribute, at)
      if (value) settings.push({ name, value, span: attribute.span })
    }

    const property = findName(this.#names, attribute.name)
    const [groupName, rule] = this.#groupOf(attribute.name) ?? []
    const [, group = '', member = ''] =
      /^(class-|style-|events\.|html:)(.+)$/i.exec(attribute.name) ?? []
    if (property) {
      const prepared = withArgument(this.#ruleOf(property), attribute, this, position)
      const value = propertyValue(property, ...prepared, position)
      const isPostBack = value?.kind === 'binding' && value.binding.kind === 'command'
      if (isPostBack && 'isStatic' in prepared[0] && prepared[0].isStatic)
        position.resolution.report(attribute.span, invalidValue(property, '{staticCommand: ...}'))
      this.set(
        property,
        value && { name: property, value, span: attribute.span },
        attribute,
        position,
      )
    } else if (groupName && rule) {
      const known = this.properties.get(groupName)?.value
      const members = known?.kind === 'group' ? [...known.members] : []
      addTo(members, attribute.name.slice(rule.prefix.length), rule.member)
      this.properties.set(groupName, {
        name: groupName,
        value: { kind: 'group', members },
        span: attribute.span,
      })
    } else if (/^class/i.test(group)) {
      addTo(this.classes, member, prop.value('boolean'))
    } else if (/^style/i.test(group)) {
      addTo(this.styles, member, prop.value('text'))
    } else if (/^events/i.test(group)) {
      addTo(this.events, member.toLowerCase().replace('doubleclick', 'dblclick'), prop.command())
    } else if (group || this.#isHtmlAttribute(attribute, position)) {
      const name = group
        ? member
        : /^(id|class|style)$/i.test(attribute.name)
          ? attribute.name.toLowerCase()
          : attribute.name
      this.#guardAgainstScript(name, attribute, position)
      if (attribute.value) addTo(this.attributes, name, prop.value('text'))
      else
        this.attributes.push({
          name,
          value: { kind: 'constant', value: true },
          span: attribute.span,
        })
    }
  }

  set(
    name: string,
    setting: Setting | undefined,
    at: Attribute | Element,
    position: Position,
  ): void {
    if (this.mentioned.has(name)) position.resolution.report(at.nameSpan, repeatedProperty(name))
    this.mentioned.add(name)
    if (setting) this.properties.set(name, setting)
  }

  isInGroup(attribute: string): boolean {
    return !findName(this.#names, attribute) && this.#groupOf(attribute) !== undefined
  }

  /** An input that the user can never change may show any value. */
  #ruleOf(property: string): Prop {
    const rule = this.rules[property]!
    if (rule.kind !== 'value' || rule.access !== 'twoWay') return rule
    const isShownOnly = this.element.attributes.some(({ name, value = [] }) =>
      findName(['Enabled'], name)
        ? typeof value[0] === 'string' && /^false$/i.test(value[0])
        : findName([rule.isOneWayWith ?? 'readonly'], name) &&
          (rule.isOneWayWith ?? typeof value[0] !== 'object'),
    )
    return isShownOnly ? { ...rule, access: undefined } : rule
  }

  /** The properties that an attribute can set by name. */
  get #names(): string[] {
    return Object.keys(this.rules).filter(
      (name) => !/^(derived|group)$/.test(this.rules[name]!.kind),
    )
  }

  #groupOf(attribute: string): [string, Extract<Prop, { kind: 'group' }>] | undefined {
    for (const [name, rule] of Object.entries(this.rules)) {
      if (rule.kind !== 'group' || attribute.length <= rule.prefix.length) continue
      if (findName([rule.prefix], attribute.slice(0, rule.prefix.length)) !== undefined)
        return [name, rule]
    }
    return undefined
  }

  /** On a control, a capitalised name that is nearly a property, or holds a command, is a typo. */
  #isHtmlAttribute({ name, nameSpan, value }: Attribute, { resolution }: Position): boolean {
    const known = this.#names
    const isCapitalised = /^[A-Z]/.test(name) && !/^(id|class|style|title)$/i.test(name)
    const holdsCommand = value?.some(
      (part) => typeof part === 'object' && isCommandKind(part.bindingKind),
    )
    const isTypo = /^\w+\./.test(name) || (isCapitalised && (holdsCommand || closest(name, known)))
    if (isTypo) {
      const isEvent = holdsCommand && !name.includes('.') && !closest(name, known)
      const owner = this.element.name
      resolution.report(
        nameSpan,
        isEvent ? commandInAttribute(owner, name) : unknownProperty(owner, name, known),
      )
      this.mentioned.add(closest(name, known) ?? name)
    } else if (isCapitalised && this.isControl) {
      resolution.report(nameSpan, capitalisedAttribute(this.element.name, name))
    }
    return !isTypo
  }

  #guardAgainstScript(
    name: string,
    { value = [], nameSpan }: Attribute,
    { resolution }: Position,
  ): void {
    const isHandler = /^on[a-z]+$/i.test(name)
    const loadsScript = /^script$/i.test(this.element.name) && /^(src|href)$/i.test(name)
    const isLive = value.some((part) => typeof part === 'object' && part.bindingKind !== 'resource')
    const isBound = value.some((part) => typeof part === 'object')
    if ((isBound && (isHandler || /^(srcdoc|data-bind)$/i.test(name))) || (isLive && loadsScript)) {
      resolution.report(nameSpan, unsafeBinding(name))
    } else if (
      (isHandler && !isInlineHandler(name)) ||
      (typeof value[0] === 'string' && /^\s*javascript:/i.test(value[0]))
    ) {
      resolution.report(nameSpan, inlineScriptAttribute(name))
    }
  }
}
