import { fileURLToPath } from 'node:url'
import { escapeHtml } from '../../common/html.js'
import type { Scope } from '../2-resolve/view-tree.js'
import { js, type ModuleExport } from '../code/code.js'
import { forwardSlashes, ownModule } from '../package-paths.js'
import { NO_SPAN, type Span } from '../source-file.js'
import type { SubscriptionSite } from './subscription-site.js'
import { derived, Value, type Command } from './value.js'

/**
 * What views and controls expand into, and what the emitter turns into code for both sides. An app's
 * control only passes it on, so all but its `kind` is internal.
 */
export type Output =
  | {
      readonly kind: 'html'
      /** @internal */
      readonly html: string
    }
  | {
      readonly kind: 'comment'
      /** @internal */
      readonly html: string
    }
  | {
      readonly kind: 'text'
      /** @internal */
      readonly value: Value
      /** @internal */
      readonly span?: Span
    }
  | {
      readonly kind: 'markup'
      /** @internal */
      readonly value: Value
    }
  /** Where the server puts a page's scripts or its data. */
  | {
      readonly kind: 'slot'
      /** @internal */
      readonly name: 'styles' | 'head' | 'data'
    }
  /** A behaviour with no element. Its target is a comment, or the parent that has no other content. */
  | {
      readonly kind: 'anchor'
      /** @internal */
      readonly behavior: Behavior
    }
  | {
      readonly kind: 'template'
      /** @internal */
      readonly children: readonly Output[]
    }
  | OutputElement
  | Region

export interface OutputElement {
  readonly kind: 'element'
  /** @internal */
  readonly tag: string
  /** @internal */
  readonly attributes: readonly OutputAttribute[]
  /** @internal */
  readonly behaviors: readonly Behavior[]
  /** @internal */
  readonly children: readonly Output[]
  /** @internal */
  readonly span?: Span
  /** @internal See `onlyWhen`. */
  readonly condition?: Value
  /** @internal See `asInput`. */
  readonly isInput?: boolean
}

export interface OutputAttribute {
  readonly name: string
  readonly value: Value
  /** Rendered, but from then on kept up to date by a behaviour. */
  readonly isInitial?: boolean
  /** An ID, or references to some, that the rows and markup controls around it add their names to. */
  readonly ids?: readonly GeneratedId[]
}

export interface GeneratedId {
  /** As the view has it, if that is a constant. */
  readonly written: string | undefined
  readonly value: Value
}

/** Content that is there once or not at all (`when`, `with`), or once per item (`each`). */
export interface Region {
  readonly kind: 'region'
  /** @internal */
  readonly mode: 'when' | 'with' | 'each'
  /** @internal */
  readonly source: Value
  /** @internal */
  readonly scope?: Scope
  /** @internal */
  readonly children: readonly Output[]
  /** @internal Set if it has no children of its own, but those of the region around it with the same scope. */
  readonly repeats?: { readonly name: string; readonly span: Span }
  /** @internal Only the server renders it, and nothing in it is bound. */
  readonly isInitial?: boolean
  /** @internal `PostBack.Update`: it is replaced after every postback. */
  readonly isUpdated?: boolean
}

/** An export of a module that runs in the browser. */
export class BrowserExport {
  /** @internal */
  constructor(/** @internal */ readonly from: ModuleExport) {}
}

/** The place that a value is stored in, for a behaviour to write to or to look up errors by. */
export class Field {
  /** @internal */
  constructor(/** @internal */ readonly value: Value) {}
}

export type Option =
  | Value
  | Field
  | Command
  | BrowserExport
  | SubscriptionSite
  | string
  | number
  | boolean
  | null
  | undefined

export interface Behavior {
  readonly kind: 'behavior'
  /** @internal Its name in the generated `data-bind`. */
  readonly label: string
  /** @internal */
  readonly handler: BrowserExport
  /** @internal */
  readonly options: Readonly<Record<string, Option>>
}

export type Content =
  Output | Behavior | Value | Initial | string | false | undefined | readonly Content[]

type AttributeValue = Value | Initial | string | boolean | undefined

interface Initial {
  readonly initial: Value
}

/** Strings are text, never markup. */
export function element(
  tag: string,
  attributes: Readonly<Record<string, AttributeValue>>,
  ...content: Content[]
): OutputElement {
  const items = flatten(content)
  return {
    kind: 'element',
    tag,
    attributes: Object.entries(attributes).flatMap(([name, value]): OutputAttribute | [] => {
      if (value === undefined) return []
      if (value instanceof Value) return { name, value }
      return typeof value === 'object'
        ? { name, value: value.initial, isInitial: true }
        : { name, value: Value.of(value) }
    }),
    behaviors: items.filter((item) => item.kind === 'behavior'),
    children: items.filter((item) => item.kind !== 'behavior'),
  }
}

/**
 * For an attribute, a text or the condition of a `when` that the server renders, and that one of the
 * element's behaviours then owns. An element that the browser builds itself starts without it.
 */
export const initial = (value: Value): Initial => ({ initial: value })

/** Content that is in the page only while a condition holds. */
export function when(condition: Value | Initial, ...content: Content[]): Content {
  const region = { kind: 'region', mode: 'when', children: outputs(content) } as const
  if (!(condition instanceof Value))
    return { ...region, source: condition.initial, isInitial: true }
  return condition.timing === 'constant'
    ? Boolean(condition.constant) && fragment(content)
    : { ...region, source: condition }
}

/** Like `when`, but the element can still be the control's own and take its HTML attributes. */
export const onlyWhen = (condition: Value, host: OutputElement): OutputElement => ({
  ...host,
  condition,
})

/**
 * Marks the element within a control that takes the focus. It gets the `ID`, `aria-*`, `name`,
 * `placeholder` and `autofocus` that the view gives the control, so that a label finds it.
 */
export const asInput = (input: OutputElement): OutputElement => ({ ...input, isInput: true })

/** Text that goes into the page as HTML. It is not sanitised, and never searched for bindings. */
export const rawHtml = (html: Value): Output => ({ kind: 'markup', value: html.toInvariantText() })

/** Content, once per item. Some property has to be declared with `itemOf` the source. */
export function each(source: Value, content: Content, separator?: Content): Region {
  const isNotFirst = () =>
    derived(js`(${source.index.parts.code} > 0)`, 'boolean', '$index', [source])
  const children = outputs([separator && when(isNotFirst(), separator), content])
  return { kind: 'region', mode: 'each', source: source.items, scope: source.parts.scope, children }
}

/** Within `each(source, ...)`: that same content again, for the items of `children`. */
export const again = (source: Value, children: Value): Region => ({
  ...each(source, undefined),
  source: children.items,
  repeats: { name: source.parts.label, span: NO_SPAN },
})

/**
 * Gives the element a browser part, made with `defineBinding`.
 *
 * @example
 * bind('chart', inBrowser(new URL('./chart.client.js', import.meta.url), 'chart'), { points: Points })
 */
export const bind = (
  label: string,
  handler: BrowserExport,
  options: Readonly<Record<string, Option>>,
): Behavior => ({
  kind: 'behavior',
  label,
  handler,
  options,
})

export const inBrowser = (module: URL, name: string): BrowserExport =>
  new BrowserExport({ module: forwardSlashes(fileURLToPath(module)), name })

/** @internal */
export function ownBinding(name: string): BrowserExport {
  const file = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  return new BrowserExport({ module: ownModule(`client/bindings/${file}.js`), name })
}

/** Runs a command on a DOM event of the element, unless that is disabled. */
export const on = (eventName: string, command: Command | undefined): Behavior =>
  bind(eventName, ownBinding('event'), { name: eventName, command })

/** `undefined` unless the value is a value binding that names a place in the state. */
export const fieldOf = (value: Value | undefined): Field | undefined =>
  value?.parts.lowered?.place === undefined ? undefined : new Field(value)

/** Keeps its first element from being taken for the control's own. */
const fragment = (content: Content): Output => ({
  kind: 'template',
  children: outputs(content),
})

/** @internal */
export const outputs = (content: Content): Output[] =>
  flatten(content).filter((item) => item.kind !== 'behavior')

function flatten(content: Content): (Output | Behavior)[] {
  if (content === undefined || content === false) return []
  if (typeof content === 'string') return [{ kind: 'html', html: escapeHtml(content) }]
  if (content instanceof Value) {
    const value = content.toText()
    return value.timing === 'constant' ? flatten(String(value.constant)) : [{ kind: 'text', value }]
  }
  if ('initial' in content) return flatten(when(initial(Value.of(true)), content.initial))
  return 'kind' in content ? [content] : content.flatMap(flatten)
}
