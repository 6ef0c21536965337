import type { AppReference } from '../app/app-symbols.js'
import type { Code } from '../code/code.js'
import type { Travel } from './member-role.js'

/** The compiler's picture of a `StateType`, from which it writes one for each side. */
export type Model =
  | {
      readonly kind: 'scalar'
      readonly code: Code
      readonly json: JsonKind
      readonly literals?: readonly unknown[]
    }
  | { readonly kind: 'optional'; readonly of: Model; readonly only?: 'null' | 'undefined' }
  | { readonly kind: 'array' | 'set' | 'map' | 'record'; readonly of: Model }
  | { readonly kind: 'tuple'; readonly items: readonly Model[] }
  | { readonly kind: 'union'; readonly options: readonly Model[]; readonly tag?: string }
  | ObjectModel

export type JsonKind = 'string' | 'number' | 'boolean' | 'mixed'

export interface ObjectModel {
  readonly kind: 'object'
  readonly name: string
  readonly members: MemberModel[]
  readonly key?: string
  /** Absent for an interface, which comes back as a plain object. */
  readonly class?: AppReference
  /** The members to pass to the constructor; absent if only the app can construct it. */
  parameters?: readonly (string | null)[]
  readonly validatesItself: boolean
}

export interface MemberModel extends Travel {
  readonly name: string
  readonly type: Model
  /** The names of class-validator's decorators on it. */
  readonly rules: readonly string[]
}

export const optional = (of: Model): Model =>
  of.kind === 'optional'
    ? of.only === 'null'
      ? { kind: 'optional', of: of.of }
      : of
    : { kind: 'optional', of, only: 'undefined' }

/** Every object type that a value of this type can hold, itself included. */
export function objectsIn(model: Model, found = new Set<ObjectModel>()): Set<ObjectModel> {
  if (model.kind === 'scalar' || (model.kind === 'object' && found.has(model))) return found
  if (model.kind === 'object') found.add(model)
  const inner =
    model.kind === 'object'
      ? model.members.map(({ type }) => type)
      : 'of' in model
        ? [model.of]
        : model.kind === 'tuple'
          ? model.items
          : model.options
  for (const type of inner) objectsIn(type, found)
  return found
}
