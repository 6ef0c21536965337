import type { Class } from '../../common/state/state-type.js'
import type { EndpointDefinition, EntityDefinition, Layer, Settings } from '../model/definition.js'
import type { FieldOptions, RelationOptions } from '../model/options.js'
import { definitionOf, type CodeEntityOptions } from './entity-options.js'

type EndpointOptions = Pick<EndpointDefinition, 'route' | 'script'> &
  Partial<
    Pick<
      EndpointDefinition,
      'method' | 'description' | 'requireAuthentication' | 'requiredPermissions'
    >
  >

type Relating = Omit<RelationOptions, 'entity'> & { readonly entity?: string | Class }

/** Configures the members of one entity. */
export interface EntityBuilder<Row = Record<string, unknown>> {
  /** Configures a field. For an entity given by name, it declares one that is not there yet. */
  field(name: keyof Row & string, options?: FieldOptions): this
  /** Declares a field that the class has no member for. */
  addField(name: string, options?: FieldOptions): this
  /** Configures a relation, or declares one, which takes a `kind` and an `entity`. */
  relation(name: (keyof Row & string) | (string & {}), options: Relating): this
}

/** What the function of `defineEntities` is given. A later call wins over an earlier one. */
export interface ModelBuilder {
  /** Configures an entity from any source, or declares one. A class need not have `@Entity`. */
  entity<Row extends object>(
    type: Class<Row>,
    options?: CodeEntityOptions<NoInfer<Row>>,
  ): EntityBuilder<Row>
  entity<Row = Record<string, unknown>>(
    name: string,
    options?: CodeEntityOptions<Row>,
  ): EntityBuilder
  /** Members by name, which count from zero, or with their values, as a TypeScript enum has them. */
  enum(name: string, members: readonly string[] | Readonly<Record<string, number | string>>): this
  /** A scripted endpoint. By default, it answers GET, and only to those who are signed in. */
  endpoint(name: string, options: EndpointOptions): this
  /** Sets what holds for the whole model. */
  settings(settings: Settings): this
}

/**
 * The `entities` of `dotwire.config.ts`. What it says counts more than model files and decorators.
 *
 * @example
 * entities: defineEntities((model) => {
 *   model.entity(Product, { sort: 'name' }).field('cost', { serverOnly: true })
 *   model.entity('Tag').field('id', { type: 'int' }).field('label', { unique: true })
 * })
 */
export function defineEntities(configure: (model: ModelBuilder) => void): {
  readonly layers: readonly object[]
} {
  // Each call is a layer of its own, so that a later one wins as a later layer does.
  const layers: Layer[] = []
  const add = (layer: Layer) => {
    layers.push(layer)
    return model
  }
  const model: ModelBuilder = {
    entity(given: string | Class, options: CodeEntityOptions<unknown> = {}) {
      const name = nameOf(given)
      const type = typeof given === 'string' ? undefined : given
      add({ entities: [{ ...definitionOf(name, options), class: type }] })
      return entityBuilder((part) => add({ entities: [{ name, ...part }] }))
    },
    enum: (name, members) => add({ enums: [{ name, members: membersOf(members) }] }),
    endpoint: (name, options) => add({ endpoints: [{ ...ENDPOINT_DEFAULTS, ...options, name }] }),
    settings: add,
  }
  if ((configure(model) as unknown) instanceof Promise)
    throw new Error('The function given to defineEntities cannot be async.')
  return { layers }
}

const ENDPOINT_DEFAULTS = {
  method: 'GET',
  requireAuthentication: true,
  requiredPermissions: [],
} as const

function entityBuilder(add: (part: Partial<EntityDefinition>) => void): EntityBuilder {
  const field = (name: string, options?: FieldOptions) => {
    add({ fields: [{ ...options, name }] })
    return builder
  }
  const builder: EntityBuilder = {
    field,
    addField: field,
    relation(name, options) {
      const entity = 'entity' in options ? nameOf(options.entity) : undefined
      add({ relations: [{ ...options, name, entity }] })
      return builder
    },
  }
  return builder
}

function nameOf(entity: string | Class | undefined): string {
  if (entity !== undefined) return typeof entity === 'string' ? entity : entity.name
  throw new Error(
    'defineEntities was given undefined for an entity. Name one that it declares itself by text.',
  )
}

function membersOf(members: readonly string[] | Readonly<Record<string, number | string>>) {
  if (Array.isArray(members)) return members.map((name: string, value) => ({ name, value }))
  const entries = Object.entries(members).map(([name, value]) => ({ name, value }))
  // A numeric TypeScript enum also maps its values back to their names.
  return entries.filter(({ name }) => Number.isNaN(Number(name)))
}
