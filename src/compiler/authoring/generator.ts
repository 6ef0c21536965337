import type { BuildOptions } from '../../common/build-options.js'
import type { PropertyDescription, TypeDescription } from '../../common/display/descriptions.js'
import type {
  Attributes,
  Generated,
  GeneratedBinding,
  GeneratedTag,
  WrittenNode,
  WrittenValue,
} from '../../common/display/generated.js'
import type { ControlDefinition } from './define-control.js'
import type { Content } from './output.js'
import type { Given, PartKind, Props, Template } from './prop.js'
import type { Command, Value } from './value.js'

/**
 * An element or a control, for the providers and form builders of `autoUI`.
 *
 * @example
 * tag('cc:Stars', { Count: field.value, ...field.attributes })
 */
export const tag = (
  name: string,
  attributes: Attributes = {},
  ...children: Generated[]
): GeneratedTag => ({ kind: 'tag', name, attributes: Object.entries(attributes), children })

/**
 * @example
 * binding(`value: ${field.path}.length`)
 */
export const binding = (text: string): GeneratedBinding => ({ kind: 'binding', text })

/** A copy of a tag with more attributes. */
export const withAttributes = (host: GeneratedTag, attributes: Attributes): GeneratedTag => ({
  ...host,
  attributes: [...host.attributes, ...Object.entries(attributes)],
})

type Written<Bound> = Bound extends Value | Command
  ? WrittenValue
  : Bound extends Template
    ? readonly WrittenNode[]
    : Bound extends Readonly<Record<string, infer Member>>
      ? Readonly<Record<string, Written<Member>>>
      : Bound

/** @internal Constants are read. The rest is left as the view has it, for the generator to place. */
export type WrittenProps<Declared extends Props> = {
  readonly [Name in keyof Declared]: Written<Given<Declared>[Name]>
}

/** @internal What a `field` or a `list` property is bound to. */
export interface Inspected {
  readonly type: TypeDescription
  /** If the binding ends in a member: that member, and the expression of its owner. */
  readonly member?: { readonly property: PropertyDescription; readonly ownerPath: string }
}

/** @internal */
export interface GeneratorContext {
  readonly options: BuildOptions
  /** The types of `_this`, `_parent` and so on. */
  readonly dataTypes: readonly [TypeDescription, ...TypeDescription[]]
  /** The type of the binding that opened the data context, such as a grid's data set. */
  readonly sourceType: TypeDescription | undefined
  /** `resource` where the browser does not have the data context. */
  readonly bindingKind: 'value' | 'resource'
  readonly isInRow: boolean
  /** The attributes that are none of its properties, and for a part, the inner elements too. */
  readonly rest: Readonly<Record<string, WrittenValue>>
  readonly restContent: readonly WrittenNode[]
  inspect(value: WrittenValue): Inspected
  /** For a part: whether the control that it belongs to sets a property, and not to false. */
  ownerHas(property: string): boolean
  /** Whether it is one of the services that the page's viewmodel is constructed with. */
  isInjected(property: PropertyDescription): boolean
  /** Whether a binding can name this class. */
  canName(name: string): boolean
  /** Whether this is the full key of a text. */
  hasText(key: string): boolean
  /** The key of what the app calls a member of a type, if it has one. */
  nameKey(owner: string, member: string): string | undefined
  /** The name itself the first time on a page, and then with a number. */
  unique(name: string): string
  /** Notes that the page labels this type's members, so that messages use those labels. */
  shows(type: TypeDescription, renamed?: Readonly<Record<string, string>>): void
  /** Adds stylesheets to the page. */
  link(requirements: Content): void
  /** Reports a compile error at an attribute or an inner element, or else at the tag. */
  refuse(name: string, message: string, hint: string): void
}

/** @internal */
export interface Generator<Declared extends Props = Props> extends ControlDefinition<Declared> {
  /** For a part: the owner's property whose items are its data context. */
  readonly itemOf?: string
  generate(props: WrittenProps<Declared>, context: GeneratorContext): Generated
}

/**
 * @internal A control that turns into other controls, which depend on the types where it stands.
 * It runs while the view is resolved, so what it writes is checked like any other markup.
 */
export const defineGenerator = <Declared extends Props>({
  part,
  ...definition
}: Pick<Generator<Declared>, 'props' | 'generate'> & {
  part?: { of: PartKind<unknown>; itemOf: string }
}): Generator<Declared> => ({
  ...definition,
  partOf: part?.of.name,
  itemOf: part?.itemOf,
  render: () => undefined,
})

/** @internal */
export const isGenerator = (control: object | undefined): control is Generator =>
  control !== undefined && 'generate' in control
