import type { AppReference } from '../app/app-symbols.js'
import type { BoundBinding, Declaration, Scope } from '../2-resolve/view-tree.js'
import { NO_SPAN, type Span } from '../source-file.js'
import type { ParameterInfo, ValueType } from '../typescript/value-type.js'
import { ORIGIN_END, originStart } from './origins.js'

/**
 * A binding is lowered once, into JavaScript with holes where its three readers differ: the
 * checker, the server and the browser. Each fills the holes through its own `Dialect`.
 */
export type Code = string | readonly Code[] | Marked | ((dialect: Dialect) => Code)

/** Code whose type the compiler wants to know, and whose errors belong to `span`. */
export interface Marked {
  readonly key: object
  readonly span: Span
  /** Where a stack points to, if not to the start. */
  readonly origin?: number
  readonly code: Code
}

export interface Dialect {
  readonly reader: 'checker' | 'server' | 'browser'
  /** The server is writing the first HTML, and not running a command or computing a resource. */
  readonly isRendering?: boolean
  readonly locale: Code
  readonly requestContext: Code
  imported(from: ModuleExport): Code
  appValue(reference: AppReference): Code
  service(service: Declaration): Code
  data(scope: Scope): Code
  index(scope: Scope): Code
  /** The place of a list's item or a data context, as `object, key`. */
  placeOfData(scope: Scope): Code
  /** The browser's object for a data context, which lasts as long as its markup is in the page. */
  lifetime(scope: Scope): Code
  /** Posts a command from within a static command. */
  postBack(command: BoundBinding, args: Code): Code
  resource(resource: Resource): Code
  serverCall(call: ServerCall): Code
}

export interface ModuleExport {
  /** An absolute path. */
  readonly module: string
  /** `*` stands for the whole module. */
  readonly name: string
}

/** Something the server computes once per page, and the browser takes as a constant. */
export interface Resource {
  readonly code: Code
  readonly type: ValueType | undefined
  readonly span: Span
}

/** A static command's call of a server method. */
export interface ServerCall {
  readonly name: string
  readonly span: Span
  /** Where a stack points to. */
  readonly origin: number
  readonly receiver: Code
  /** Its type, so that a call compiled for another signature is not mistaken for this one. */
  readonly signature: string
  readonly args: readonly ServerCallArgument[]
  readonly result: ValueType | undefined
}

export interface ServerCallArgument {
  readonly code: Code
  readonly parameter: ParameterInfo | undefined
  /** A service is resolved on the server and does not travel. */
  readonly isService: boolean
  /** Where in the state it came from, so that an error can land there. */
  readonly place?: Code
}

/** The checker's stand-in for a type that is missing, which keeps further errors quiet. */
export const UNKNOWN = '$unknown'

/** A loop, since with `flatMap` this was the costliest function of a build. */
export function js(strings: TemplateStringsArray, ...holes: Code[]): Code {
  const parts: Code[] = []
  for (let index = 0; index < strings.length; index++)
    parts.push(strings[index]!, holes[index] ?? '')
  return parts
}

export const join = (parts: readonly Code[], separator = ', '): Code =>
  parts.flatMap((part, index) => (index > 0 ? [separator, part] : [part]))

export const literal = (value: unknown): string =>
  typeof value === 'bigint'
    ? `${value}n`
    : typeof value === 'number'
      ? `${value}`
      : (JSON.stringify(value) ?? 'undefined')

export const arrayCode = (items: readonly Code[]): Code => js`[${join(items)}]`

/** An object literal of the entries that are present. */
export const objectCode = (entries: Readonly<Record<string, Code | undefined>>): Code =>
  js`{ ${join(
    Object.entries(entries).flatMap(([key, code]) =>
      code === undefined ? [] : [js`${/^[a-z]\w*$/i.test(key) ? key : literal(key)}: ${code}`],
    ),
  )} }`

/** `server` also stands in for whichever of the other two is left out. */
export const byReader =
  (variants: { checker?: Code; server: Code; browser?: Code }): Code =>
  ({ reader }) =>
    variants[reader] ?? variants.server

export const typeOnly = (code: Code): Code => byReader({ checker: code, server: '' })

/** Reads a resource of the compiler's own making. It has no type, so it travels as text. */
export function ownResource(code: Code): Code {
  const resource = { code, type: undefined, span: NO_SPAN }
  return (dialect) => dialect.resource(resource)
}

export interface PrintedMark {
  readonly mark: Marked
  readonly start: number
  readonly end: number
}

/**
 * Marked code that is to run carries its origins. With `marks`, the checker's is parenthesised, and
 * its offsets are recorded from `offset` on.
 */
export function print(code: Code, dialect: Dialect, marks?: PrintedMark[], offset = 0): string {
  let text = ''
  const append = (part: Code): void => {
    if (typeof part === 'string') text += part
    else if (typeof part === 'function') append(part(dialect))
    else if (!('key' in part)) part.forEach(append)
    else if (dialect.reader !== 'checker')
      append([originStart(part.origin ?? part.span.start), part.code, ORIGIN_END])
    else if (!marks) append(part.code)
    else {
      const start = offset + text.length
      append(['(', part.code, ')'])
      marks.push({ mark: part, start, end: offset + text.length })
    }
  }
  append(code)
  return text
}
