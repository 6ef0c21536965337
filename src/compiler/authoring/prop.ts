import type { Output } from './output.js'
import type { Command, Value } from './value.js'

/** The kinds of value that a property can ask for. */
export type Accepts = 'text' | 'input' | 'boolean' | 'number' | 'list' | 'object' | 'any'

export interface PropOptions {
  readonly required?: boolean
  /** An attached property, here or on an ancestor, that stands in when this one is not set. */
  readonly inherits?: string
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
    | { kind: 'command' }
    | { kind: 'template'; itemOf?: string; isContent?: boolean }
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

  /** A command or a static command. */
  command: <const Options extends PropOptions>(
    options?: Options,
  ): Prop<Present<Options, Command>> => ({
    kind: 'command',
    ...options,
  }),

  /**
   * Markup, given as an inner element or, with `isContent`, as the control's content. With `itemOf`,
   * its data context is an item of that other property.
   */
  template: <const Options extends PropOptions & { itemOf?: string; isContent?: boolean }>(
    options?: Options,
  ): Prop<Present<Options, Template>> => ({ kind: 'template', ...options }),
}

export type Template = Extract<Output, { kind: 'template' }>

export type Props = Readonly<Record<string, Prop>>

export type Given<Declared extends Props> = {
  readonly [Name in keyof Declared]: Declared[Name] extends Prop<infer T> ? T : never
}
