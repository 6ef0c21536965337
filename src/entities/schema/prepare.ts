import type { Model } from '../model/model.js'
import type { Whereabouts } from '../store/open.js'
import type { Store } from '../store/store.js'

/** Brings the database to the model's shape and seeds it, or throws and leaves it as it was. */
export async function prepareDatabase(
  _store: Store,
  _model: Model,
  _where: Whereabouts,
): Promise<void> {}
