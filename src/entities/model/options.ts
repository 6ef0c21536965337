/** What decorators, model files and the fluent API can say. They all speak in these terms. */
import type { FieldDisplay } from '../../common/display/field-display.js'
import type { User } from '../../server/request-context.js'

export type ScalarType =
  | 'string'
  | 'int'
  | 'long'
  | 'double'
  | 'decimal'
  | 'boolean'
  | 'guid'
  | 'dateTime'
  | 'date'
  | 'time'
  | 'enum'

export type FieldType = ScalarType | 'list' | 'binary' | 'file' | 'image'

export type Operation =
  'list' | 'get' | 'create' | 'update' | 'delete' | 'bulkCreate' | 'bulkDelete'

export type Action = 'read' | 'create' | 'update' | 'delete'

/** Gives true for all rows, or a repository's `where` for some. Anything else admits to none. */
export type Policy = (user: User | undefined) => boolean | object | undefined

/**
 * Who is admitted besides those with the entity's own permissions. `restricted`, the default, adds
 * nobody. A list is of roles, any one of which will do.
 */
export type Access =
  | 'public'
  | 'signedIn'
  | 'restricted'
  | readonly string[]
  | { readonly permission: string }
  | Policy

export type OnDelete = 'refuse' | 'cascade' | 'setNull'

/** Rules for a value that is not null. A class has class-validator's decorators for the same. */
export interface Constraints {
  readonly notEmpty?: boolean
  readonly minLength?: number
  readonly maxLength?: number
  readonly min?: number
  readonly max?: number
  /** A regular expression that has to match somewhere in the text, or several. */
  readonly pattern?: string | readonly { readonly pattern: string; readonly message?: string }[]
  readonly format?: 'email' | 'phone' | 'url' | 'creditCard'
}

export type Availability = 'editable' | 'disabled' | 'hidden'

/** How the admin and `/api/metadata` present a field. */
export interface Presentation extends FieldDisplay {
  readonly onCreate?: Availability
  readonly onEdit?: Availability
  /** Its place in a list's quick-look panel, which leaves it out otherwise. */
  readonly quickLookOrder?: number
}

export interface ReferenceOptions {
  /** What becomes of the rows that point to a row when that is deleted. By default, they prevent it. */
  readonly onDelete?: OnDelete
  /** What stands for the other row, instead of its entity's `displayProperty`. */
  readonly displayProperty?: string
  /** Whether the admin offers the pointing rows from the other row's screen. */
  readonly foreignAccess?: 'none' | 'view' | 'edit'
}

export interface FieldOptions extends Constraints {
  readonly type?: FieldType
  /** For a `list`. */
  readonly itemType?: ScalarType
  /** The name of an enum of the model. */
  readonly enum?: string
  readonly key?: boolean
  /** For a key: a row that comes without one gets the next number, or a new GUID. */
  readonly generated?: boolean
  /** Refuses null. */
  readonly required?: boolean
  readonly unique?: boolean
  /** For a field that large lists are filtered or sorted by. Foreign keys need not say so. */
  readonly indexed?: boolean
  /** Users can neither read, set nor query it. */
  readonly serverOnly?: boolean
  /** Users can filter and sort by it, but neither read nor set it. */
  readonly hidden?: boolean
  readonly readOnly?: boolean
  readonly createOnly?: boolean
  /** Users can set it, but neither read nor query it. */
  readonly writeOnly?: boolean
  /** Narrows who can read it, and who can set it, to those with one of these roles. */
  readonly roles?: { readonly read?: readonly string[]; readonly write?: readonly string[] }
  /** It holds the id of a user who owns the row, beside any other owners. */
  readonly owner?: boolean
  /** False keeps it out of users' filters, sorts and searches. */
  readonly queryable?: boolean
  /** False gives it no column: hooks see what was sent, and can fill it in when rows are read. */
  readonly stored?: boolean
  /** False leaves it out of the API's lists, unless they select it. */
  readonly inLists?: boolean
  /** False leaves it out of exports. For a foreign key, that is the other row's name. */
  readonly inExports?: boolean
  /** For a new row, and for existing ones when the field is added. A class's initializer does the same. */
  readonly default?: unknown
  /** Makes it a foreign key to an entity. False stops that being inferred from a name like `supplierId`. */
  readonly references?: string | false | (ReferenceOptions & { readonly entity: string })
  /** Makes it a foreign key to the options of the list with this name. */
  readonly optionList?: string
  /** For a file: extensions and media types, as in `.pdf,image/*`. */
  readonly accept?: string
  /** Texts, or keys of texts, to give instead of the rules' own messages. */
  readonly messages?: Readonly<Partial<Record<keyof Constraints | 'required', string>>>
  readonly display?: Presentation
  readonly column?: string
  /** Its name before a rename, so that the migration keeps its data. */
  readonly renamedFrom?: string
}

export type RelationKind = 'manyToOne' | 'oneToOne' | 'oneToMany' | 'manyToMany'

export interface RelationOptions extends ReferenceOptions {
  readonly kind?: RelationKind
  readonly entity?: string
  /** The field that holds the key, on whichever side has it. It is created if it is not declared. */
  readonly foreignKey?: string
  /** The same relation's name on the other entity. Needed only where there are several between the two. */
  readonly inverse?: string
  /** For a many-to-many with fields of its own: the entity that has those, and points to both sides. */
  readonly through?: string
  /** For a foreign key that is created. */
  readonly required?: boolean
  /** False leaves a many-to-many out of the API's lists. */
  readonly inLists?: boolean
  /** False leaves a many-to-many out of exports. */
  readonly inExports?: boolean
  /** Its name before a rename, so that the migration keeps its links, or the foreign key that it creates. */
  readonly renamedFrom?: string
  readonly display?: Presentation
}

export interface EntityOptions {
  /** For everything, or by action. */
  readonly access?: Access | Readonly<Partial<Record<Action, Access>>>
  /** Adds `owningUserId` and `owningTeamId`, for permissions at the levels of user and team. */
  readonly owned?: boolean
  /** What users can do with it at all. The default is everything. */
  readonly operations?: readonly Operation[]
  /** The order of lists that ask for none, as in `-placedAt,number`. The default is by key. */
  readonly sort?: string
  /** False fixes the order of users' lists. */
  readonly sortable?: boolean
  /** False switches its export to spreadsheets off. */
  readonly exportable?: boolean
  /** False switches its import from spreadsheets off. */
  readonly importable?: boolean
  /** Deleting a row only marks it, in `isDeleted` and `deletedAt`. */
  readonly softDelete?: boolean
  /** Keeps `createdAt` and `updatedAt`, and also `createdBy` and `updatedBy` if they are declared. */
  readonly audited?: boolean
  /** What stands for a row in lookups: a field, or a path such as `post.title`. */
  readonly displayProperty?: string
  /** A second line in lookups. */
  readonly descriptionProperty?: string
  /** The entity that each row belongs to, and is deleted with. */
  readonly parent?: string
  /** Rows to insert once, or the path of a CSV file with them, from the app's folder. */
  readonly seed?: string | readonly Readonly<Record<string, unknown>>[]
  /** Indexes over several fields. */
  readonly indexes?: readonly { readonly fields: readonly string[]; readonly unique?: boolean }[]
  /** A table that the app already has. It is read, and neither migrated nor written. */
  readonly reference?: boolean
  /** In PascalCase. It gives the route and the table. */
  readonly plural?: string
  readonly table?: string
  /** Its name before a rename, so that the migration keeps its data. */
  readonly renamedFrom?: string
  /** For the admin's menu and `/api/metadata`. */
  readonly title?: string
  readonly icon?: string
  readonly route?: string
  readonly description?: string
}

export interface CorsOptions {
  /** Such as `https://shop.example`, or `*`. */
  readonly origins: readonly string[]
  /** By default, all are allowed. */
  readonly methods?: readonly string[]
  readonly headers?: readonly string[]
}
