import { isObject, type Fields } from '../objects.js'
import type { TypeAccess } from './access.js'

/**
 * What the compiler learned about a piece of state. Both sides encode, check and compare state by
 * walking one of these, so data from the other side never chooses a class or a member.
 */
export type StateType = Scalar | Optional | List | Tuple | Dictionary | ObjectType | Union

/** State as JSON. A wire value is never changed once it has been sent or received. */
export type Wire = null | boolean | number | string | readonly Wire[] | WireObject

export interface WireObject {
  readonly [key: string]: Wire | undefined
}

export interface Scalar {
  readonly kind: 'scalar'
  /** Completes "expected ..." in an error. */
  readonly name: string
  /** Each gives `undefined` for anything that is not of this type. */
  encode(value: unknown): Wire | undefined
  decode(wire: Wire | undefined): unknown
}

interface Optional {
  readonly kind: 'optional'
  readonly of: StateType
  /** Set when the type admits only one of the two. */
  readonly only?: 'null' | 'undefined'
}

/** A `Map` is a list of `[key, value]` tuples. */
export interface List {
  readonly kind: 'array' | 'set' | 'map'
  readonly of: StateType
}

export interface Tuple {
  readonly kind: 'tuple'
  readonly items: readonly StateType[]
}

export interface Dictionary {
  readonly kind: 'record'
  readonly of: StateType
}

export interface ObjectType {
  readonly kind: 'object'
  readonly name: string
  readonly members: readonly Member[]
  /** The member that identifies an item in a list. */
  readonly key?: string
  /** This and the rest are known on the server only. An interface has no class. */
  readonly class?: Class
  /** The members that its constructor takes; absent if only the app can call it. */
  readonly parameters?: readonly (string | null)[]
  readonly validatesItself?: boolean
  readonly access?: TypeAccess
  /** By member: the restrictions that the compiler read from decorators. */
  readonly seenAccess?: Readonly<Record<string, readonly string[]>>
  /** What messages call its members: texts, or keys of texts. */
  readonly labels?: Readonly<Record<string, string>>
  /** An entity's members whose values the browser is never told. */
  readonly withheld?: readonly string[]
  readonly row?: RowCodec
}

/**
 * The compiler writes one for each _row_: a type of scalars alone, which all travel both ways. It does
 * what a walk of the members would, but V8 runs code that names its members several times as fast.
 */
interface RowCodec {
  /** Gives `undefined` for a misfit, which the walk then describes. */
  encode(value: Fields): WireObject | undefined
  /** To a plain object, from JSON that has been checked. */
  decode(wire: WireObject): object
  isSame(a: WireObject, b: WireObject): boolean
}

export type Class<Instance = object> = new (...args: never[]) => Instance

/** Options differ in their JSON kind or, if they are objects, in the literal member `tag`. */
interface Union {
  readonly kind: 'union'
  readonly options: readonly StateType[]
  readonly tag?: string
}

export interface Member {
  readonly name: string
  readonly type: StateType
  /** When the server sends it; `always` if absent. */
  readonly sent?: 'first' | 'postBack' | 'never'
  /** When the server reads it back; `always` if absent. */
  readonly posted?: 'inPath' | 'never'
  readonly protection?: 'signed' | 'encrypted'
  /** The names of its decorators that the browser can run too, in lower case. */
  readonly builtInRules?: readonly string[]
}

/** The member in which an object with protected members carries their proof. */
export const SEAL = '$seal'

/** The members and indexes that lead to a value. */
export type Path = readonly (string | number)[]

/** Which live object each wire object was made from, or into. This is how items keep their identity. */
export type Links = Pick<WeakMap<object, object>, 'get'> & {
  set(wire: object, live: object): unknown
}

export const isWireArray = (wire: unknown): wire is readonly Wire[] => Array.isArray(wire)

export const isWireObject = (wire: unknown): wire is WireObject =>
  isObject(wire) && !Array.isArray(wire)

export const isList = (type: StateType): type is List =>
  type.kind === 'array' || type.kind === 'set' || type.kind === 'map'

/** `orders[3].customer` */
export const describePath = (path: Path): string =>
  path.map((step, i) => (typeof step === 'number' ? `[${step}]` : i ? `.${step}` : step)).join('')
