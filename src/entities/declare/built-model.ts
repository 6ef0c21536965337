import type { Class } from '../../common/state/state-type.js'
import type { AppOptions } from '../../server/app-options.js'
import type { Layer, SeedFile } from '../model/definition.js'
import type { Model } from '../model/model.js'
import { resolveModel } from '../model/resolve.js'
import { classLayers, type EntityClass } from './class-layers.js'

/** What a built app holds of its model, besides its config. */
interface BuiltModel {
  readonly classes: readonly EntityClass[]
  /** From model files. */
  readonly files: readonly Layer[]
  /** The rows of CSV files, by their paths. */
  readonly seeds: Readonly<Record<string, SeedFile | undefined>>
  /** The derived classes that the app can import, by the names of their entities. */
  readonly rows: Readonly<Record<string, Class | undefined>>
}

export const fluentLayers = (options: AppOptions | undefined): readonly Layer[] =>
  options?.entities?.layers ?? []

/** From the layer that counts least. */
export const inPriority = (
  classes: readonly EntityClass[],
  files: readonly Layer[],
  fluent: readonly Layer[],
): Layer[] => [...classLayers(classes), ...files, ...fluent]

export const modelFor =
  ({ classes, files, seeds, rows }: BuiltModel) =>
  (options: AppOptions): Model => {
    const layers = inPriority(classes, files, fluentLayers(options))
    const { model, problems } = resolveModel(layers, (path) => {
      if (Object.hasOwn(seeds, path)) return seeds[path]
      throw new Error(`The seed ${path} was not part of the model when the app was built.`)
    })
    if (!model) {
      const causes = problems.filter(({ severity }) => severity === 'error')
      const intro = 'The model is not the one that was built, and has errors.'
      throw new Error([intro, ...causes.map(({ message }) => message)].join(' '))
    }
    for (const entity of model.entities)
      Object.assign(entity, { class: entity.class ?? rows[entity.name] })
    return model
  }
