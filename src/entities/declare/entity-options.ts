import type { Class } from '../../common/state/state-type.js'
import type { EntityDefinition, Interceptor } from '../model/definition.js'
import type { EntityOptions } from '../model/options.js'
import type { IEntityHooks } from '../service/hooks.js'

/** What code can say of an entity, beyond what a model file can. */
export interface CodeEntityOptions<Row = Record<string, unknown>> extends EntityOptions {
  /** Classes, which the container builds for each request, or objects. */
  readonly hooks?: readonly (IEntityHooks<Row> | Class<IEntityHooks<Row>>)[]
  /** Scripts, as a `model.json` has them. */
  readonly interceptors?: readonly Pick<Interceptor, 'action' | 'stage' | 'script'>[]
}

export const definitionOf = <Row>(
  name: string,
  { seed, ...options }: CodeEntityOptions<Row>,
): EntityDefinition => ({
  ...options,
  name,
  seed: typeof seed === 'string' ? seed : seed?.map((values) => ({ values })),
})
