import type { EntityDefinition, Interceptor } from '../model/definition.js'
import type { EntityOptions } from '../model/options.js'

/** What code can say of an entity, beyond what a model file can. */
export interface CodeEntityOptions extends EntityOptions {
  /** Classes, which the container builds for each request, or objects. */
  readonly hooks?: readonly object[]
  /** Scripts, as a `model.json` has them. */
  readonly interceptors?: readonly Pick<Interceptor, 'action' | 'stage' | 'script'>[]
}

export const definitionOf = (
  name: string,
  { seed, ...options }: CodeEntityOptions,
): EntityDefinition => ({
  ...options,
  name,
  seed: typeof seed === 'string' ? seed : seed?.map((values) => ({ values })),
})
