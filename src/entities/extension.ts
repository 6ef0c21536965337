import type { AppOptions } from '../server/app-options.js'
import type { OpenExtension } from '../server/extension.js'
import type { Model } from './model/model.js'
import { prepareDatabase } from './schema/prepare.js'
import { openStore } from './store/open.js'

/** A built app exports this as `extension`. */
export const entityExtension =
  (modelFor: (options: AppOptions) => Model): OpenExtension =>
  async (options, hosting) => {
    const model = modelFor(options)
    const store = await openStore(hosting, model.provider)
    try {
      await prepareDatabase(store, model, hosting)
    } catch (error) {
      await store.close()
      throw error
    }
    return { addServices() {}, endpointAt: () => undefined, close: () => store.close() }
  }
