/** What decorators, model files and the fluent API can say. They all speak in these terms. */
import type { FieldDisplay } from '../../common/display/field-display.js'
import type { User } from '../../server/request-context.js'

/** What a list can hold. `long` is a `bigint`, and `decimal` a `Decimal`. */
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

/** What a field holds. */
export type FieldType = ScalarType | 'list' | 'binary' | 'file' | 'image'

/** What the API and the admin can do with an entity. */
export type Operation =
  'list' | 'get' | 'create' | 'update' | 'delete' | 'bulkCreate' | 'bulkDelete'

/** What `access` and permissions are given for. */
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

/** What becomes of the rows that point to a deleted one: they prevent it, go too, or get null. */
export type OnDelete = 'refuse' | 'cascade' | 'setNull'

/** Rules for a value that is not null. A class has class-validator's decorators for the same. */
export interface Constraints {
  /** Refuses blank text, and a list without items. */
  readonly notEmpty?: boolean
  /** The fewest characters of a text, or items of a list. */
  readonly minLength?: number
  /** The most characters of a text, or items of a list. */
  readonly maxLength?: number
  /** The lowest number. */
  readonly min?: number
  /** The highest number. */
  readonly max?: number
  /** A regular expression that has to match somewhere in the text, or several. */
  readonly pattern?: string | readonly { readonly pattern: string; readonly message?: string }[]
  /** What kind of text it has to be. */
  readonly format?: 'email' | 'phone' | 'url' | 'creditCard'
}

/** How one of the admin's forms has a field. */
export type Availability = 'editable' | 'disabled' | 'hidden'

/** How the admin and `/api/metadata` present a field. */
export interface Presentation extends FieldDisplay {
  /** How the admin's form for a new row has it. It does not bind the API. */
  readonly onCreate?: Availability
  /** How the admin's form for a stored row has it. It does not bind the API. */
  readonly onEdit?: Availability
  /** Its place in a list's quick-look panel, which leaves it out otherwise. */
  readonly quickLookOrder?: number
}

/** What can be said of a foreign key. */
export interface ReferenceOptions {
  /** What becomes of the rows that point to a row when that is deleted. By default, they prevent it. */
  readonly onDelete?: OnDelete
  /** What stands for the other row, instead of its entity's `displayProperty`. */
  readonly displayProperty?: string
  /** Whether the admin offers the pointing rows from the other row's screen. */
  readonly foreignAccess?: 'none' | 'view' | 'edit'
}

/** What `@Column` and the fluent `field` take. */
export interface FieldOptions extends Constraints {
  /** By default it follows from a member's type, or else is `string`. */
  readonly type?: FieldType
  /** What a `list` holds. The default is `string`. */
  readonly itemType?: ScalarType
  /** The name of an enum of the model. */
  readonly enum?: string
  /** Makes it the entity's one key. By default, that is `id` or `<entity>Id`. */
  readonly key?: boolean
  /** For a key: a row that comes without one gets the next number, or a new GUID. */
  readonly generated?: boolean
  /** Refuses null. */
  readonly required?: boolean
  /** No two rows may have the same value. Any number may have null. */
  readonly unique?: boolean
  /** For a field that large lists are filtered or sorted by. Foreign keys need not say so. */
  readonly indexed?: boolean
  /** Users can neither read, set nor query it. */
  readonly serverOnly?: boolean
  /** Users can filter and sort by it, but neither read nor set it. */
  readonly hidden?: boolean
  /** Users can read it, but never set it. */
  readonly readOnly?: boolean
  /** Users can set it only in a new row. */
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
  /** Its label, its editor and its place in forms and lists. */
  readonly display?: Presentation
  /** The name of its column. The default is its own, in snake_case. */
  readonly column?: string
  /** Its name before a rename, so that the migration keeps its data. */
  readonly renamedFrom?: string
}

/** How many rows a relation joins on each side, its own first. */
export type RelationKind = 'manyToOne' | 'oneToOne' | 'oneToMany' | 'manyToMany'

/** What a relation's decorator and the fluent `relation` take. */
export interface RelationOptions extends ReferenceOptions {
  /** Needed to declare one that no class has as a member. */
  readonly kind?: RelationKind
  /** The name of the entity that it leads to. */
  readonly entity?: string
  /** The field that holds the key, on whichever side has it. It is created if it is not declared. */
  readonly foreignKey?: string
  /** The same relation's name on the other entity. Needed only where there are several between the two. */
  readonly inverse?: string
  /** For a many-to-many with fields of its own: the entity that has those, and points to both sides. */
  readonly through?: string
  /** Whether a foreign key that Dotwire creates for it refuses null. */
  readonly required?: boolean
  /** False leaves a many-to-many out of the API's lists. */
  readonly inLists?: boolean
  /** False leaves a many-to-many out of exports. */
  readonly inExports?: boolean
  /** Its name before a rename, so that the migration keeps its links, or the foreign key that it creates. */
  readonly renamedFrom?: string
  /** Its label, its editor and its place in forms and lists. */
  readonly display?: Presentation
}

/** What every source can say of an entity. */
export interface EntityOptions {
  /** Who may use it, for everything or by action. By default, only those with its permissions. */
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
  /** The name of its table. The default is its plural, in snake_case. */
  readonly table?: string
  /** Its name before a rename, so that the migration keeps its data. */
  readonly renamedFrom?: string
  /** Its name in the admin's menu and `/api/metadata`. The default is its plural. */
  readonly title?: string
  /** For the admin's menu: an emoji, or a name such as `cart`. */
  readonly icon?: string
  /** Its last segment is a further address of its list in the admin. */
  readonly route?: string
  /** A line about it, for the admin and the API's documentation. */
  readonly description?: string
}

/** Which other origins may call the API. */
export interface CorsOptions {
  /** Such as `https://shop.example`, or `*`. */
  readonly origins: readonly string[]
  /** The methods that they may use. By default, all are allowed. */
  readonly methods?: readonly string[]
  /** The headers that they may send. By default, all are allowed. */
  readonly headers?: readonly string[]
}
