import type { TypeAccess } from '../../common/state/access.js'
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
  | {
      readonly kind: 'array' | 'set' | 'map' | 'record'
      readonly of: Model
      readonly holdsItself?: true
    }
  | { readonly kind: 'tuple'; readonly items: readonly Model[]; readonly holdsItself?: true }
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
  readonly hasHooks?: boolean
  readonly access?: TypeAccess
  readonly seenAccess?: Readonly<Record<string, readonly string[]>>
  readonly withheld?: readonly string[]
  readonly labels?: Readonly<Record<string, string>>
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
export function objectsIn(model: Model): Set<ObjectModel> {
  const reached = new Set([model])
  for (const next of reached) for (const inner of innerModels(next)) reached.add(inner)
  return new Set([...reached].filter((found) => found.kind === 'object'))
}

function innerModels(model: Model): readonly Model[] {
  if (model.kind === 'scalar') return []
  if (model.kind === 'object') return model.members.map(({ type }) => type)
  if (model.kind === 'union') return model.options
  return model.kind === 'tuple' ? model.items : [model.of]
}
