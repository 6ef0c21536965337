/** The merged and checked model. Nothing that reads it can tell which format it came from. */
import type { Class } from '../../common/state/state-type.js'
import type { EndpointDefinition, EnumDefinition, Interceptor, Settings } from './definition.js'
import type {
  Access,
  Action,
  Constraints,
  FieldOptions,
  FieldType,
  OnDelete,
  Operation,
  Presentation,
  ReferenceOptions,
  ScalarType,
} from './options.js'

/** Live values, by the names of fields and relations. It may be an instance of the entity's class. */
export type Row = Record<string, unknown>

export type Key = string | number | bigint

export interface ValueType {
  readonly type: FieldType
  readonly itemType?: ScalarType
  /** Also for a list of them. Numbers are stored as `int`, and anything else as text. */
  readonly enum?: EnumDefinition
}

/** The fields that Dotwire fills in itself. */
export type Managed =
  'version' | 'createdAt' | 'updatedAt' | 'createdBy' | 'updatedBy' | 'isDeleted' | 'deletedAt'

export interface Field extends ValueType {
  /** On rows: as a class spells it, or else in camelCase. */
  readonly name: string
  /** In the API: always in camelCase. */
  readonly jsonName: string
  readonly column: string
  readonly renamedFrom?: string
  readonly isKey: boolean
  readonly isGenerated: boolean
  readonly isRequired: boolean
  readonly isUnique: boolean
  readonly isIndexed: boolean
  /** Text that has to fit an index, and so has at most `INDEXED_TEXT_LENGTH` characters. */
  readonly isShortText: boolean
  readonly isStored: boolean
  /** A reference entity's, whose values may not be spelt as Dotwire would. */
  readonly isBorrowed: boolean
  readonly isGetter: boolean
  /** Whether the entity's class has it. */
  readonly isMember: boolean
  readonly isInLists: boolean
  readonly isInExports: boolean
  /** The most that any user can do with it. `display.visible` and `display.enabled` narrow that by role. */
  readonly allows: Readonly<Record<'read' | 'query' | 'create' | 'update', boolean>>
  readonly managed?: Managed
  /** A live value. A class's initializer comes from `blankRow`. */
  readonly default?: unknown
  /** All that is known to be enforced, by the model or by the class's decorators. */
  readonly constraints: Constraints
  /** What the model says itself. It replaces the class's rules of the same kind. */
  readonly ownConstraints: Constraints
  readonly messages: NonNullable<FieldOptions['messages']>
  readonly accept?: string
  readonly optionList?: string
  readonly display: Presentation
}

/** The longest that SQL Server can index. */
export const INDEXED_TEXT_LENGTH = 450

interface RelationBase {
  readonly name: string
  readonly jsonName: string
  readonly owner: Entity
  readonly target: Entity
  /** False for one that is only implied by a foreign key. */
  readonly isDeclared: boolean
  /** Whether the owner's class has it. */
  readonly isMember: boolean
  readonly display: Presentation
}

/** The owner's foreign key holds the target's key. */
export interface Reference extends RelationBase {
  readonly kind: 'reference'
  readonly foreignKey: Field
  readonly onDelete: OnDelete
  /** From the target. */
  readonly displayPath: Path
  readonly foreignAccess: NonNullable<ReferenceOptions['foreignAccess']>
}

/** A reference, seen from its target. */
export interface Children extends RelationBase {
  readonly kind: 'children'
  readonly reference: Reference
  /** In a one-to-one. */
  readonly isSingle: boolean
}

/** A many-to-many. Each side has one, over the same table. */
export interface Links extends RelationBase {
  readonly kind: 'links'
  readonly table: string
  readonly ownColumn: string
  readonly targetColumn: string
  readonly isInLists: boolean
  readonly isInExports: boolean
  readonly renamedFrom?: string
  /** If the links are the rows of an entity: its references to the two sides. */
  readonly through?: { readonly own: Reference; readonly target: Reference }
}

export type Relation = Reference | Children | Links

/** A field, reached through relations that each lead to one row. */
export interface Path {
  readonly via: readonly Relation[]
  readonly field: Field
}

export interface Order {
  readonly path: Path
  readonly isDescending: boolean
}

export interface Entity {
  /** Unique in the model, and without dots. */
  readonly name: string
  readonly fullName: string
  /** In PascalCase. */
  readonly plural: string
  /** The plural in kebab-case, as routes have it. */
  readonly segment: string
  readonly table: string
  readonly renamedFrom?: string
  readonly fields: readonly Field[]
  readonly relations: readonly Relation[]
  /** The references of all entities that point here. */
  readonly incoming: readonly Reference[]
  readonly key: Field
  /** A reference entity has none. */
  readonly managed: Readonly<Partial<Record<Managed, Field>>>
  readonly indexes: readonly { readonly fields: readonly Field[]; readonly isUnique: boolean }[]
  readonly parent?: Reference
  readonly displayPath: Path
  readonly descriptionPath?: Path
  /** May be empty. The key breaks ties in any case. */
  readonly order: readonly Order[]
  readonly isSortable: boolean
  readonly isExportable: boolean
  readonly isImportable: boolean
  readonly access: Readonly<Record<Action, Access>>
  readonly operations: ReadonlySet<Operation>
  /** Absent if rows have no owners. `users` includes `user`. */
  readonly owners?: {
    readonly users: readonly Field[]
    readonly user?: Field
    readonly team?: Field
  }
  readonly isReference: boolean
  /** Dotwire's own, such as the options of option lists. */
  readonly isBuiltIn: boolean
  readonly hasRootRoutes: boolean
  /** Live values, for the fields that each row gives. */
  readonly seed: readonly Row[]
  readonly class?: Class
  readonly hooks: readonly object[]
  readonly interceptors: readonly Interceptor[]
  readonly menu: {
    readonly isListed: boolean
    readonly title: string
    readonly icon?: string
    readonly route?: string
    readonly description?: string
  }
}

export interface Model extends Settings {
  /** All that there are: those of the entities, Dotwire's and the app's own. */
  readonly permissions: readonly string[]
  readonly entities: readonly Entity[]
  readonly enums: readonly EnumDefinition[]
  readonly endpoints: readonly EndpointDefinition[]
}
