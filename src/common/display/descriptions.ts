import type { Category } from '../state/category.js'
import type { FieldDisplay } from './field-display.js'

/** A type, as generated forms and grids see it. */
export interface TypeDescription {
  /** What it holds when it is not null, such as `'string'`, `'decimal'` or `'array'`. */
  readonly kind: Category
  /** The name of its class, interface or enum, or else the type as TypeScript writes it. */
  readonly name: string
  readonly isNullable: boolean
  /** For an enum or a union of literals: the values that it can have. */
  readonly choices: readonly { readonly name: string; readonly value: string | number }[]
  /** For an array, a Set or a data set. */
  readonly item: TypeDescription | undefined
  /** The members that are state: inherited ones first, and otherwise as they are declared. */
  readonly properties: readonly PropertyDescription[]
  /** @internal Whether it is a class that takes no arguments. */
  readonly isConstructible: boolean
  /** @internal */
  readonly key: string | undefined
  /** @internal The member that tells whether an object is new: `isNew`, or else its key. */
  readonly newness: { readonly member: string; readonly isKey: boolean } | undefined
}

export interface PropertyDescription {
  readonly name: string
  readonly owner: TypeDescription
  readonly type: TypeDescription
  /** What its decorators say, with the metadata providers' answers on top. */
  readonly display: FieldDisplay
  /** Its class-validator decorators, each with those of its arguments that are constants. */
  readonly rules: Readonly<Record<string, readonly unknown[]>>
  /** @internal The text or key that names it, if a decorator or a resource file has one. */
  readonly givenName: string | undefined
  /** @internal False for a getter, and for what is `readonly`, signed or never posted. */
  readonly isWritable: boolean
  /** @internal */
  readonly isGetter: boolean
}

/** Says more about a member, or corrects its decorators. It runs when the app is compiled. */
export type MetadataProvider = (property: PropertyDescription) => FieldDisplay | undefined
