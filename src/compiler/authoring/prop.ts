import type { Declaration } from '../2-resolve/view-tree.js'
import type { Output } from './output.js'
import type { Command, Value } from './value.js'

/** The kinds of value that a property can ask for. */
export type Accepts = 'text' | 'input' | 'boolean' | 'number' | 'list' | 'object' | 'any'

export interface PropOptions {
  readonly required?: boolean
  /** An attached property, here or on an ancestor, that stands in when this one is not set. */
  readonly inherits?: string
  /** Its data context is an item of this other property, which a part may find on its owner. */
  readonly itemOf?: string
  /** Takes the place of `itemOf` where it is bound. It may be a command that gives a list. */
  readonly orItemOf?: string
  /** @internal For `twoWay`: beside this other property, such as a command that does the writing, any value will do. */
  readonly isOneWayWith?: string
  /** Its data context is the value of this other property. */
  readonly contextOf?: string
  /** A TypeScript type that a value binding has to fit, such as `(count: number) => string`. */
  readonly fits?: string
  /** @internal The type that a markup control declares for it. */
  readonly declaration?: Declaration
}

export interface CommandOptions {
  readonly parameters?: string
  /** What a `command` returns is sent to the browser part that ran it. */
  readonly sendsResult?: boolean
  /** No user asks for it, so it validates nothing and queues, unless its own element says otherwise. */
  readonly isUnprompted?: boolean
  /** @internal Instead of `parameters`: it is passed one argument, of the type of this earlier property. */
  readonly argumentLike?: string
  /** Only a static command will do. */
  readonly isStatic?: boolean
}

interface TemplateOptions {
  readonly isContent?: boolean
  /** A name, such as `_dataPager`, by which its bindings reach these derived properties. */
  readonly variable?: { readonly name: string; readonly members: readonly string[] }
}

interface DerivedOptions extends Pick<CommandOptions, 'isUnprompted'> {
  readonly accepts?: Accepts
  /** It is absent unless the browser can assign it. */
  readonly access?: 'twoWay'
  /** It is absent unless this other property is set, and not to false. */
  readonly onlyIf?: string
}

export type PropRule = PropOptions &
  (
    | {
        kind: 'value'
        accepts: Accepts
        access?: 'field' | 'twoWay'
        default?: string | number | boolean
      }
    | {
        kind: 'constant'
        accepts: 'text' | 'boolean' | 'number'
        default?: string | number | boolean
      }
    | { kind: 'choice'; choices: readonly string[]; default: string }
    | ({ kind: 'command' } & CommandOptions)
    | ({ kind: 'template'; slotNamedBy?: string } & TemplateOptions)
    | { kind: 'parts'; of: string; isContent?: boolean }
    | { kind: 'group'; prefix: string; member: Prop }
    | ({ kind: 'derived'; binding: string; otherwise?: string } & DerivedOptions)
  )

/** A property's rule; `Given` is what `render` receives for it. */
export type Prop<Given = unknown> = PropRule & { readonly given?: Given }

type Present<Options, Given> = Options extends { required: true } | { default: unknown }
  ? Given
  : Given | undefined

type ConstantOf<Kind> = Kind extends 'text' ? string : Kind extends 'number' ? number : boolean

/** The kinds of property that a control can declare. */
export const prop = {
  /** A constant, a resource binding or a value binding. */
  value: <const Options extends PropOptions & { default?: string | number | boolean }>(
    accepts: Accepts,
    options?: Options,
  ): Prop<Present<Options, Value>> => ({ kind: 'value', accepts, ...options }),

  /** Like `value`, and a value binding has to be one that the browser can assign. */
  twoWay: <const Options extends PropOptions>(
    accepts: Accepts,
    options?: Options,
  ): Prop<Present<Options, Value>> => ({ kind: 'value', accepts, access: 'twoWay', ...options }),

  /** A value binding that names a member of the state, whether it can be assigned or not. */
  field: <const Options extends PropOptions>(options?: Options): Prop<Present<Options, Value>> => ({
    kind: 'value',
    accepts: 'any',
    access: 'field',
    ...options,
  }),

  /** Known when the view is compiled, so it can shape the markup. */
  constant: <
    Kind extends 'text' | 'boolean' | 'number',
    const Options extends PropOptions & { default?: ConstantOf<Kind> },
  >(
    accepts: Kind,
    options?: Options,
  ): Prop<Present<Options, ConstantOf<Kind>>> => ({ kind: 'constant', accepts, ...options }),

  /** One of some names, in any letter case. The first is the default. */
  choice: <const Choices extends readonly [string, ...string[]]>(
    ...choices: Choices
  ): Prop<Choices[number]> => ({ kind: 'choice', choices, default: choices[0] }),

  /** A command or a static command. With `parameters`, such as `'page: number'`, it may be a lambda. */
  command: <const Options extends PropOptions & CommandOptions>(
    options?: Options,
  ): Prop<Present<Options, Command>> => ({
    kind: 'command',
    ...options,
  }),

  /** Markup, given as an inner element or, with `isContent`, as the control's content. */
  template: <const Options extends PropOptions & TemplateOptions>(
    options?: Options,
  ): Prop<Present<Options, Template>> => ({ kind: 'template', ...options }),

  /** Inner elements that are parts of one kind, such as columns. See `definePart`. */
  parts: <Built>(
    kind: PartKind<Built>,
    options?: PropOptions & { isContent?: boolean },
  ): Prop<readonly Built[]> => ({ kind: 'parts', of: kind.name, ...options }),

  /** All the attributes that start with a prefix, such as `Param-`, by the rest of their names. */
  group: <Member>(
    prefix: string,
    member: Prop<Member>,
  ): Prop<Readonly<Record<string, NonNullable<Member>>>> => ({ kind: 'group', prefix, member }),

  /**
   * A binding of the control's own, built on earlier properties and checked like any other. It is
   * absent where one of those is not set, or where it does not fit their types. `otherwise`
   * is a binding to use in the first case.
   *
   * @example
   * IsOnFirstPage: prop.derived('value: _control.DataSet.pagingOptions.pageIndex === 0')
   */
  derived: <const Text extends `${'value' | 'resource' | 'command' | 'staticCommand'}: ${string}`>(
    binding: Text,
    options?: Pick<PropOptions, 'itemOf' | 'orItemOf' | 'contextOf'> &
      DerivedOptions & { otherwise?: string },
  ): Prop<(Text extends `${'value' | 'resource'}:${string}` ? Value : Command) | undefined> => ({
    kind: 'derived',
    binding,
    ...options,
  }),
}

/** In a master page: what the page has for the slot that `namedBy` names, or else the content. */
export const slotProp = (namedBy: string): Prop<Template | undefined> => ({
  kind: 'template',
  isContent: true,
  slotNamedBy: namedBy,
})

/** Names a kind of part, and says what its parts give their owner. */
export interface PartKind<Built> {
  readonly name: string
  readonly built?: Built
}

export type Template = Extract<Output, { kind: 'template' }>

export type Props = Readonly<Record<string, Prop>>

export type Given<Declared extends Props> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Prop<infer T> ? T : never
}
