import { remembered } from '../../common/remembered.js'
import type { Class } from '../../common/state/state-type.js'
import type { MemberDecorator } from '../../server/decorators.js'
import type { FieldOptions, RelationKind, RelationOptions } from '../model/options.js'
import type { CodeEntityOptions } from './entity-options.js'

/** The compiler finds entities by this type, under any import or alias. */
type EntityDecorator<Row> = ((type: Class<Row & object>) => void) & { readonly dotwire?: 'entity' }

interface Said {
  readonly fields: Map<string, FieldOptions>
  readonly relations: Map<string, RelationOptions>
}

const ofClasses = new WeakMap<Class, CodeEntityOptions<unknown>>()
const ofPrototypes = new WeakMap<object, Said>()

const saidOn = (prototype: object): Said =>
  remembered(ofPrototypes, prototype, () => ({ fields: new Map(), relations: new Map() }))

/**
 * Gives a class a table. Its public members are the columns and relations.
 *
 * @example
 * \@Entity({ access: 'public' })
 * export class Team {
 *   id = 0
 *   name = ''
 *   players: Player[] = []
 * }
 */
export const Entity =
  <Row = object>(options: CodeEntityOptions<Row> = {}): EntityDecorator<Row> =>
  (type) =>
    void ofClasses.set(type, options as CodeEntityOptions<unknown>)

/** Says what a member's type cannot, as in `@Column({ unique: true })`. */
export const Column =
  (options: FieldOptions = {}): MemberDecorator<'column'> =>
  (prototype, member) => {
    const { fields } = saidOn(prototype)
    fields.set(String(member), { ...options, ...fields.get(String(member)) })
  }

const relation =
  (kind: RelationKind) =>
  (options: Omit<RelationOptions, 'kind' | 'entity'> = {}): MemberDecorator<'relation'> =>
  (prototype, member) =>
    void saidOn(prototype).relations.set(String(member), { ...options, kind })

/** What a member whose type is an entity is anyway. Its foreign key is `<member>Id`. */
export const ManyToOne = relation('manyToOne')

/** The side that declares `<member>Id` holds the foreign key, which is unique. */
export const OneToOne = relation('oneToOne')

/** The rows that point to this one. */
export const OneToMany = relation('oneToMany')

/** Kept in a table of links, or in the entity that `through` names. */
export const ManyToMany = relation('manyToMany')

export const entityOptionsOf = (type: Class): CodeEntityOptions<unknown> =>
  ofClasses.get(type) ?? {}

/** What the decorators on members say, from the furthest base class on. */
export const memberOptionsOf = (prototype: object | null): Said[] =>
  prototype
    ? [...memberOptionsOf(Object.getPrototypeOf(prototype) as object | null), saidOn(prototype)]
    : []
