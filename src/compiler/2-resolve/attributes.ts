import type { Attribute, Element } from '../1-parse/markup-tree.js'
import { prop, type Prop, type Props } from '../authoring/prop.js'
import { closest } from '../diagnostics/suggest.js'
import {
  capitalisedAttribute,
  commandInAttribute,
  inlineScriptAttribute,
  repeatedProperty,
  unknownProperty,
  unsafeBinding,
} from '../diagnostics/view.js'
import { findName } from './common-properties.js'
import type { Position } from './position.js'
import { propertyValue } from './property-value.js'
import type { Setting } from './view-tree.js'

/** The settings of one element, sorted by what they are. */
export class Settings {
  readonly properties = new Map<string, Setting>()
  readonly attributes: Setting[] = []
  readonly classes: Setting[] = []
  readonly styles: Setting[] = []
  readonly events: Setting[] = []
  /** Includes properties whose values were refused, so that they are not also called missing. */
  readonly mentioned = new Set<string>()

  constructor(
    private readonly element: Element,
    private readonly rules: Props,
    private readonly isControl: boolean,
  ) {}

  add(attribute: Attribute, position: Position): void {
    const addTo = (settings: Setting[], name: string, rule: Prop) => {
      const value = propertyValue(attribute.name, rule, attribute, position)
      if (value) settings.push({ name, value, span: attribute.span })
    }

    const property = findName(Object.keys(this.rules), attribute.name)
    const [, group = '', member = ''] =
      /^(class-|style-|events\.|html:)(.+)$/i.exec(attribute.name) ?? []
    if (property) {
      const value = propertyValue(property, this.rules[property]!, attribute, position)
      this.set(
        property,
        value && { name: property, value, span: attribute.span },
        attribute,
        position,
      )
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

  /** On a control, a capitalised name that is nearly a property, or holds a command, is a typo. */
  #isHtmlAttribute({ name, nameSpan, value }: Attribute, { resolution }: Position): boolean {
    const known = Object.keys(this.rules)
    const isCapitalised = /^[A-Z]/.test(name) && !/^(id|class|style|title)$/i.test(name)
    const holdsCommand = value?.some(
      (part) => typeof part === 'object' && /command$/i.test(part.bindingKind),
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
    } else if (isHandler || (typeof value[0] === 'string' && /^\s*javascript:/i.test(value[0]))) {
      resolution.report(nameSpan, inlineScriptAttribute(name))
    }
  }
}
