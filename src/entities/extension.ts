import type { AppOptions } from '../server/app-options.js'
import type { Extension, OpenExtension } from '../server/extension.js'
import { log } from '../server/log.js'
import { RequestContext } from '../server/request-context.js'
import type { Container } from '../server/services/container.js'
import type { Model } from './model/model.js'
import { showingEntityErrors } from './pages/model-errors.js'
import { refusalFor } from './pages/refusals.js'
import { Database } from './repository/database.js'
import { Api } from './rest/api.js'
import { prepareDatabase } from './schema/prepare.js'
import { Caller, type Backend } from './service/caller.js'
import { notifyOf } from './service/reporting.js'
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
    if (!hosting.isDev) warnIfOpen(model)
    return extensionFor({ model, store })
  }

function extensionFor(backend: Backend): Extension {
  const api = new Api(backend)
  const databaseFor = (scope: Container) =>
    new Database(new Caller(backend, scope, requestOf(scope)))
  return {
    addServices: (services) =>
      services.addTransient(Database, { useFactory: (scope) => databaseFor(scope as Container) }),
    filters: [showingEntityErrors],
    endpointAt: (path, application) => api.endpointAt(path, application),
    refusalFor,
    afterFailure: notifyOf,
    close: () => backend.store.close(),
  }
}

/** The app's own container refuses to give one. */
function requestOf(scope: Container): RequestContext | undefined {
  try {
    return scope.resolve(RequestContext)
  } catch {
    return undefined
  }
}

/** Only Ninjadog's format is open without saying so. */
function warnIfOpen({ entities }: Model): void {
  const open = entities.filter(
    ({ hasRootRoutes, access }) => hasRootRoutes && Object.values(access).includes('public'),
  )
  if (open.length === 0) return
  const verb = open.some(({ access }) => access.delete === 'public') ? 'read and change' : 'read'
  const names = open.map(({ plural }) => plural).join(', ')
  log().warn(`ninjadog.json is open: anyone can ${verb} ${names}. Set "access" to close it.`)
}
