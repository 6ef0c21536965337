import 'reflect-metadata'
import { bigint, boolean, number, string } from '../../common/state/scalars.js'
import type { Fields } from '../../common/objects.js'
import type { ObjectType, StateType } from '../../common/state/state-type.js'
import type { MemberDecorator } from '../decorators.js'
import type { RequestContext } from '../request-context.js'
import { searchOf } from './urls.js'

type Source = (context: RequestContext) => readonly string[]
type Sources = ReadonlyMap<string, Source>

/** The address is the same on every postback, so the browser need not send these back. */
type FromAddress = MemberDecorator<'bind:ServerToClientFirstRequest'>

const SOURCES = Symbol('sources')

const sourcesOf = (target: object) => Reflect.getMetadata(SOURCES, target) as Sources | undefined

export const readsParameters = (target: object): boolean => sourcesOf(target) !== undefined

const reading =
  (read: (context: RequestContext, name: string) => readonly string[]) =>
  (name?: string): FromAddress =>
  (target, member) => {
    if (typeof member !== 'string' || typeof target === 'function') {
      throw new Error("@FromRoute and @FromQuery belong on a viewmodel's instance members.")
    }
    const source: Source = (context) => read(context, (name ?? member).toLowerCase())
    Reflect.defineMetadata(SOURCES, new Map(sourcesOf(target)).set(member, source), target)
  }

const valuesNamed = (name: string, entries: Iterable<[string, unknown]>): string[] =>
  [...entries].flatMap(([key, value]) => (key.toLowerCase() === name ? String(value) : []))

/** Sets a member from a route parameter, by default that of its own name, before `init`. */
export const FromRoute = reading(({ parameters }, name) =>
  valuesNamed(name, Object.entries(parameters)),
)

/** Sets a member from the query string, by default under its own name, before `init`. */
export const FromQuery = reading(({ request }, name) =>
  // Not `request.query`, whose shape depends on the host app's parser.
  valuesNamed(name, new URLSearchParams(searchOf(request.url))),
)

/** A value that is missing, or does not fit the member's type, leaves the member as it is. */
export function bindParameters(
  viewModel: object,
  type: ObjectType | undefined,
  context: RequestContext,
): void {
  const fields = viewModel as Fields
  for (const [name, source] of sourcesOf(viewModel) ?? []) {
    const texts = source(context)
    if (texts.length === 0) continue
    const declared = type?.members.find((member) => member.name === name)?.type
    const value = convert(declared ?? typeLike(fields[name], name), texts)
    if (value !== undefined) fields[name] = value
  }
}

const PLAIN_TYPES: Readonly<Record<string, StateType>> = { string, number, boolean, bigint }

/** Only the types of the state are known at run time. */
function typeLike(initial: unknown, name: string): StateType {
  const type = PLAIN_TYPES[typeof initial]
  if (type) return type
  throw new Error(
    `${name} is read from the address, so it has to be public, or start as a string, a number, ` +
      'a boolean or a bigint.',
  )
}

function convert(type: StateType, texts: readonly string[]): unknown {
  switch (type.kind) {
    case 'scalar':
      return firstOf(readingsOf(texts[0]!).map((wire) => type.decode(wire)))
    case 'optional':
      return convert(type.of, texts)
    case 'union':
      return firstOf(type.options.map((option) => convert(option, texts)))
    case 'array':
    case 'set': {
      const items = texts.map((text) => convert(type.of, [text]))
      if (items.includes(undefined)) return undefined
      return type.kind === 'set' ? new Set(items) : items
    }
    default:
      return undefined
  }
}

/** `NaN` and `Infinity` travel as text, and no one means them in an address. */
const firstOf = (values: readonly unknown[]): unknown =>
  values.find((value) => value !== undefined && (typeof value !== 'number' || isFinite(value)))

const INSTANT = /^(\d{4}-\d\d-\d\d)(?:T(\d\d:\d\d)(:\d\d)?Z)?$/

/** The JSON values that a text could stand for. The member's type picks one. */
function readingsOf(text: string): (string | number | boolean)[] {
  if (/^(true|false)$/i.test(text)) return [text, text.length === 4]
  if (/^-?\d+(\.\d+)?$/.test(text)) {
    return Math.abs(Number(text)) <= Number.MAX_SAFE_INTEGER ? [text, Number(text)] : [text]
  }
  const [, day, time = '00:00', seconds = ':00'] = INSTANT.exec(text) ?? []
  return day ? [text, `${day}T${time}${seconds}.000Z`] : [text]
}
