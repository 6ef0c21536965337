import { hasErrors } from '../compiler/diagnostics/diagnostic.js'
import { MODEL_FILES } from '../entities/formats/model-files.js'
import type { Model } from '../entities/model/model.js'
import { buildOnce, report } from './builder.js'

/** An app's model, from its sources. It throws if there is none, or with the app's errors. */
export async function loadModel(root: string): Promise<Model> {
  const result = await buildOnce(root, 'ifExtended')
  if (result.model) return result.model
  if (hasErrors(result.diagnostics)) throw new Error(`The app has errors.\n\n${report(result)}`)
  throw new Error(
    `${root} has no entities. Declare a class with @Entity, or add ${MODEL_FILES.join(' or ')}.`,
  )
}
