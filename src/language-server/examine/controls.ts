import { remembered } from '../../common/remembered.js'
import type { Element } from '../../compiler/1-parse/markup-tree.js'
import { findName } from '../../common/strings.js'
import { PLAIN_ELEMENT_PROPERTIES } from '../../compiler/2-resolve/common-properties.js'
import { controlFor } from '../../compiler/2-resolve/elements.js'
import { MarkupControl } from '../../compiler/2-resolve/markup-controls.js'
import type { App } from '../../compiler/app/app.js'
import type { Prop, Props } from '../../compiler/authoring/prop.js'
import { ownModule } from '../../compiler/package-paths.js'
import { textOf } from '../../compiler/source-file.js'
import { library } from '../../controls/library.js'
import {
  builtInDescriptions,
  ControlDescriptions,
  localNameOf,
  takes,
} from '../control-descriptions.js'
import { markupControlMember, savedFile } from './declared.js'
import type { Examined } from './examiner.js'
import { exportReferent, startOf, type Referent } from './referent.js'

const COMMON = ownModule('compiler/2-resolve/common-properties.js')

const described = new WeakMap<App, ControlDescriptions>()

/** The app's own controls, and the properties that any element has. */
const descriptionsIn = (app: App): ControlDescriptions =>
  remembered(described, app, () => {
    const modules = app.files.map((path) => ({ path, text: app.program.textOf(path) }))
    return new ControlDescriptions([...modules, savedFile(app.pathOf(COMMON), app)])
  })

const descriptionsFor = (tag: string, app: App): ControlDescriptions =>
  tag in library.controls ? builtInDescriptions() : descriptionsIn(app)

export function controlReferent(written: string, { top, round }: Examined): Referent | undefined {
  const { library: known, files } = top.resolution
  const { app } = round
  const name = findName([...Object.keys(known.controls), ...files.tags], written)
  if (name === undefined) return undefined
  const { file, markup } = files.control(name) ?? {}
  const describe = () => {
    const properties = markup?.directives.filter(({ kind }) => kind === 'property') ?? []
    const lines = properties.map(({ span }) => `- \`${textOf(file!, span)}\``)
    const notes = file
      ? [`The markup control \`${file.path}\`.`, ...lines].join('\n')
      : descriptionsFor(name, app).ofControl(localNameOf(name))
    return { signature: `<${name}>`, notes }
  }
  const declarations = () => {
    if (file) return [startOf(file)]
    const symbols = name in library.controls ? [] : app.symbols.find(localNameOf(name))
    return symbols.flatMap((symbol) => exportReferent(symbol, app).declarations!())
  }
  return { kind: 'control', name, describe, declarations }
}

/** An element, with the properties that it can be given. */
export class Tag {
  /** Without the common and the attached ones. */
  readonly ownRules: Props
  readonly rules: Props
  readonly control: ReturnType<typeof controlFor>

  constructor(
    readonly element: Element,
    readonly view: Examined,
  ) {
    const control = (this.control = controlFor(element, view.top))
    const own = control instanceof MarkupControl ? control.propsFor(element) : control?.props
    this.ownRules = own ?? PLAIN_ELEMENT_PROPERTIES
    const all = Object.entries({ ...view.top.resolution.sharedProperties, ...this.ownRules })
    this.rules = Object.fromEntries(all.filter(([, { kind }]) => kind !== 'derived'))
  }

  /** The property, or the group of them, that an attribute or an inner element sets. */
  propertyFor(written: string): { name: string; rule: Prop } | undefined {
    const all = Object.entries(this.rules).map(([name, rule]) => ({ name, rule }))
    return (
      all.find(({ name, rule }) => rule.kind !== 'group' && findName([name], written)) ??
      all.find(
        ({ rule }) =>
          rule.kind === 'group' && findName([rule.prefix], written.slice(0, rule.prefix.length)),
      )
    )
  }

  /** The text of an attribute, unless it is bound. */
  textOf(property: string): string | undefined {
    const [first] =
      this.element.attributes.find(({ name }) => findName([property], name))?.value ?? []
    return typeof first === 'string' ? first : undefined
  }

  referentOf(name: string): Referent {
    const { control, view } = this
    const declared =
      control instanceof MarkupControl && markupControlMember(name, control.heading, view.round)
    if (declared) return declared

    const rule = this.rules[name]!
    const title = rule.kind === 'group' ? rule.prefix : name
    const fallback = 'default' in rule && rule.default !== undefined && `default ${rule.default}`
    const traits = [takes(rule), rule.required && 'required', fallback].filter(Boolean).join('; ')
    const describe = () => ({ signature: `${title}: ${traits}`, notes: this.#noteOn(name) })
    return { kind: 'property', name: title, describe }
  }

  #noteOn(name: string): string | undefined {
    const { app } = this.view.round
    if (name in this.ownRules) {
      const tag = controlReferent(this.element.name, this.view)?.name
      return tag
        ? descriptionsFor(tag, app).ofProperty(name, localNameOf(tag))
        : descriptionsIn(app).ofProperty(name, 'PLAIN_ELEMENT_PROPERTIES')
    }
    const [prefix, own = ''] = name.split('.')
    return (
      descriptionsIn(app).ofProperty(name, 'COMMON_PROPERTIES') ??
      builtInDescriptions().ofProperty(own, `${prefix}Properties`)
    )
  }
}
