import type { BuildOptions } from '../../common/build-options.js'
import type { Content, OutputElement } from './output.js'
import type { Given, PartKind, Props } from './prop.js'

/** What is known of the app while its views are compiled. */
export interface AppFacts {
  readonly options: BuildOptions
  readonly isDev: boolean
  /** Each page's file, from the app's folder, and the pattern of its own route. */
  readonly pages: readonly { readonly view: string; readonly route: string }[]
  /** The names that the model has. */
  readonly permissions: readonly string[]
  /** The file that is being compiled. Masters and controls are compiled again within each page. */
  readonly view: string
}

export interface ControlContext {
  /** @internal */
  readonly app: AppFacts
  /** Reports a compile error at one of the control's properties. */
  refuse(property: string, message: string, hint: string): void
}

export interface PartContext extends ControlContext {
  /** Puts the HTML attributes, common and attached properties of the part on an element. */
  decorate(element: OutputElement): OutputElement
}

export interface ControlDefinition<Declared extends Props = Props> {
  readonly props: Declared
  /**
   * Runs when the view is compiled, never during a request. If the result starts with an element,
   * that element takes the HTML attributes and common properties that the view gives the control.
   */
  render(props: Given<Declared>, context: ControlContext): Content
  /** @internal These two are set for a part. */
  readonly partOf?: string
  /** @internal */
  build?(props: Given<Declared>, context: PartContext): unknown
}

/** Properties written `Prefix.Name` on any element. Descendants inherit them. */
export interface AttachedProperties<Declared extends Props = Props> {
  readonly props: Declared
  /** An element that sets this one property gets `attach`ed to. It is not inherited. */
  readonly trigger?: string
  /** The attributes and behaviours of the result are added to that element. */
  attach?(props: Given<Declared>, context: ControlContext): OutputElement
}

/** What the compiler is handed. It names no control itself. */
export interface ControlLibrary {
  /** By tag, as in `dot:Button`. */
  readonly controls: Readonly<Record<string, ControlDefinition>>
  /** By prefix, as in `Validator`. */
  readonly attached: Readonly<Record<string, AttachedProperties>>
  /** The control with which a page fills a slot of its master, and the property that names the slot. */
  readonly slotContent: { readonly tag: string; readonly property: string }
}

/**
 * @example
 * export const Badge = defineControl({
 *   props: { Count: prop.value('number', { required: true }) },
 *   render: ({ Count }) => element('span', { class: 'badge' }, Count),
 * })
 */
export const defineControl = <Declared extends Props>(
  definition: ControlDefinition<Declared>,
): ControlDefinition<Declared> => definition

/**
 * An element that only describes something to the control around it, which takes it with `prop.parts`.
 *
 * @example
 * const TABS: PartKind<{ title: Value }> = { name: 'tab' }
 * const Tab = definePart(TABS, { props: { Title: prop.value('text', { required: true }) }, build: ({ Title }) => ({ title: Title }) })
 */
export const definePart = <Built, Declared extends Props>(
  kind: PartKind<Built>,
  part: { props: Declared; build(props: Given<Declared>, context: PartContext): NoInfer<Built> },
): ControlDefinition<Declared> => ({ ...part, partOf: kind.name, render: () => undefined })

export const defineAttachedProperties = <Declared extends Props>(
  definition: AttachedProperties<Declared>,
): AttachedProperties<Declared> => definition
