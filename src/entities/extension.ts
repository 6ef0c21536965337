import type { AppOptions } from '../server/app-options.js'
import type { Extension, OpenExtension } from '../server/extension.js'
import { log } from '../server/log.js'
import { RequestContext } from '../server/request-context.js'
import type { Container } from '../server/services/container.js'
import { Accounts } from './accounts/accounts.js'
import type { Model } from './model/model.js'
import { pageExplaining, signInUrlOf } from './pages/admin-pages.js'
import { showingEntityErrors } from './pages/model-errors.js'
import { refusalFor } from './pages/refusals.js'
import { Database } from './repository/database.js'
import { Api } from './rest/api.js'
import { prepareDatabase } from './schema/prepare.js'
import { Scripts } from './scripts/scripts.js'
import { grantsOf } from './security/grants.js'
import { maskSecretFields } from './security/secret-fields.js'
import { Caller, type Backend } from './service/caller.js'
import { notifyOf } from './service/reporting.js'
import { openStore } from './store/open.js'

/** A built app exports this as `extension`. */
export const entityExtension =
  (modelFor: (options: AppOptions) => Model): OpenExtension =>
  async (options, hosting) => {
    const model = modelFor(options)
    maskSecretFields(model)
    const store = await openStore(hosting, model.provider)
    const backend = { model, store, scripts: new Scripts(model, options) }
    const accounts = new Accounts(backend, hosting)
    try {
      await prepareDatabase(store, model, hosting)
      await accounts.prepare()
    } catch (error) {
      await close(backend)
      throw error
    }
    if (!hosting.isDev) warnIfOpen(model)
    return extensionFor(backend, accounts)
  }

function extensionFor(backend: Backend, accounts: Accounts): Extension {
  const api = new Api(backend, accounts)
  return {
    addServices(services) {
      services.addTransient(Caller, {
        useFactory: (scope) =>
          new Caller(backend, scope as Container, requestOf(scope as Container)),
      })
      services.addTransient(Database, {
        useFactory: (scope) => new Database(scope.resolve(Caller)),
      })
      accounts.addServices(services)
    },
    filters: [showingEntityErrors],
    identify: (context) => accounts.identify(context),
    permissions: new Set(backend.model.permissions),
    permits: (user, permission) => grantsOf(user).has(permission),
    endpointAt: (request, application) => api.endpointAt(request, application),
    refusalFor,
    signInUrl: signInUrlOf,
    pageExplaining,
    afterFailure: notifyOf,
    close: () => close(backend),
  }
}

async function close({ scripts, store }: Backend): Promise<void> {
  await scripts.close()
  await store.close()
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
