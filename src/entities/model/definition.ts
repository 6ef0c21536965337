/**
 * What one source says about the model. A layer may be partial, and may name what only another
 * declares, so nothing is checked until they are merged. Those from files are plain JSON.
 */
import type { Class } from '../../common/state/state-type.js'
import type {
  Constraints,
  CorsOptions,
  EntityOptions,
  FieldOptions,
  RelationOptions,
} from './options.js'

/** Where something was written: offsets into a file's text, once that has LF line ends and no BOM. */
export interface Origin {
  /** From the app's folder. */
  readonly file: string
  readonly start: number
  readonly end: number
  /** In a model file, such as `$.entities.Order.properties`. */
  readonly path?: string
}

/** A built app has no origins, since its model has been checked. */
export interface Located {
  /** @internal */
  readonly origin?: Origin
  /** @internal By option, where that has a place of its own. */
  readonly origins?: Readonly<Record<string, Origin | undefined>>
}

export interface EnumDefinition extends Located {
  readonly name: string
  readonly members: readonly { readonly name: string; readonly value: number | string }[]
}

export interface FieldDefinition extends FieldOptions, Located {
  readonly name: string
  /** Instead of `type` or `itemType`: an enum, or an entity, which makes the field a relation. */
  readonly typeName?: string
  /** From a class: what its type allows. `type` may refine that, as `guid` does a string. */
  readonly memberType?: FieldOptions['type']
  /** From a class: the enum that its type is. */
  readonly memberEnum?: EnumDefinition
  /** From a class: what its class-validator decorators enforce. */
  readonly memberRules?: Constraints
  readonly isGetter?: boolean
  /** From a class: its type, where that cannot be stored. */
  readonly unknownType?: string
}

export interface RelationDefinition extends RelationOptions, Located {
  readonly name: string
  /** Whether a class has it as a member. */
  readonly isMember?: boolean
}

/** `origins` is by the keys of `values`. */
export interface SeedRow extends Located {
  readonly values: Readonly<Record<string, unknown>>
}

export interface SeedFile {
  /** Its values are all text, and a blank cell is left out. */
  readonly rows: readonly SeedRow[]
  /** The names of the columns, as a row that has them all. */
  readonly header?: SeedRow
  /** Whether `1,500` means one and a half, unless the file's other numbers say otherwise. */
  readonly hasDecimalComma?: boolean
}

/** A script that runs with each write of an entity. */
export interface Interceptor extends Located {
  /** The write that sets it off. */
  readonly action: 'create' | 'update' | 'delete'
  /** Whether it runs before the write, after it, or in its place. */
  readonly stage: 'pre' | 'post' | 'replace'
  /** The body of an async function, in JavaScript. */
  readonly script: string
}

/** A route of the API that a script answers. */
export interface EndpointDefinition extends Located {
  readonly name: string
  /** Its path, with a `{parameter}` for each segment that varies. */
  readonly route: string
  /** The one that it answers. The default is `GET`. */
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /** For the API's documentation. */
  readonly description?: string
  /** Whether it refuses those who are not signed in, as it does by default. */
  readonly requireAuthentication: boolean
  /** The user needs all of them. */
  readonly requiredPermissions: readonly string[]
  /** The body of an async function, in JavaScript. */
  readonly script: string
}

/** `origins.fields` is the place of its fields as a whole. */
export interface EntityDefinition extends Omit<EntityOptions, 'seed'>, Located {
  /** May be dotted. Any unique tail of it names the entity too. */
  readonly name: string
  readonly fields?: readonly FieldDefinition[]
  readonly relations?: readonly RelationDefinition[]
  readonly seed?: string | readonly SeedRow[]
  /** If no layer gives an `access`. */
  readonly usualAccess?: EntityOptions['access']
  /** Without a key from any layer, it gets a generated GUID named `Id`. */
  readonly hasImplicitKey?: boolean
  /** Whether it is left out of the admin's menu for want of a `title`. */
  readonly needsTitleForMenu?: boolean
  /** Whether it answers on Ninjadog's routes as well. */
  readonly hasRootRoutes?: boolean
  readonly class?: Class
  /** Classes or objects that are `IEntityHooks`. Those of all layers apply. */
  readonly hooks?: readonly object[]
  /** Those of all layers apply. */
  readonly interceptors?: readonly Interceptor[]
}

/** A kind of database. `mysql` includes MariaDB. */
export type Provider = 'sqlite' | 'postgresql' | 'mysql' | 'sqlserver'

/** What holds for the whole model. */
export interface Settings {
  /** Heads the admin and the API's documentation. */
  readonly name?: string
  /** For the API's documentation. */
  readonly version?: string
  /** For the API's documentation. */
  readonly description?: string
  /** The kind of database that it is meant for. Unless that is SQLite, `start` needs `DATABASE_URL`. */
  readonly provider?: Provider
  /** Which other origins may call the API. By default, none may. */
  readonly cors?: CorsOptions
  /** False leaves out the pages under `/admin`. */
  readonly admin?: boolean
  /** The app's own, such as `ApproveOrders`, `ACTION_Reindex`, `HUB_prices` or `JOB_Cleanup`. */
  readonly permissions?: readonly string[]
  /** `external` if the app's middleware or an `IUserProvider` supplies them, and not Dotwire's table. */
  readonly users?: 'builtIn' | 'external'
}

export interface Layer extends Settings {
  readonly enums?: readonly EnumDefinition[]
  readonly entities?: readonly EntityDefinition[]
  readonly endpoints?: readonly EndpointDefinition[]
}
