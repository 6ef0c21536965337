import type { Hosting } from '../../server/application.js'
import { RequestContext } from '../../server/request-context.js'
import type { Services } from '../../server/services/services.js'
import type { Entity } from '../model/model.js'
import type { ApiRoute } from '../rest/api-route.js'
import { ddlFor } from '../schema/ddl/choose.js'
import { Caller, type Backend } from '../service/caller.js'
import { Authenticator } from './authenticator.js'
import { BuiltInUsers } from './built-in-users.js'
import { Directory } from './directory.js'
import { redeemDownloadToken } from './download-tokens.js'
import { AccountRoutes } from './routes.js'
import { PermissionRules, RoleRules, TeamRules, UserRules } from './rules.js'
import { Sessions } from './sessions.js'
import { completeSeeds } from './setup/complete-seeds.js'
import { configuredPassword, createFirstAdmin } from './setup/first-admin.js'
import { followRenames } from './setup/follow-renames.js'
import { SignInManager } from './sign-in-manager.js'
import { IUserProvider } from './user-provider.js'

type RulesClass = new (entity: Entity, authenticator: Authenticator, caller: Caller) => object

/** Users and their sessions, as the rest of the app sees them. */
export class Accounts {
  readonly #authenticator: Authenticator
  readonly #routes: AccountRoutes
  readonly #rules: ReadonlyMap<Entity, RulesClass>
  #services?: Services

  constructor(
    { model, store }: Backend,

    private readonly hosting: Hosting,
  ) {
    const directory = new Directory(model, store)
    this.#authenticator = new Authenticator(directory, new Sessions(store))
    this.#routes = new AccountRoutes(this.#authenticator)
    this.#rules = new Map<Entity, RulesClass>([
      [directory.users, UserRules],
      [directory.teams, TeamRules],
      [directory.roles, RoleRules],
      [directory.permissions, PermissionRules],
    ])
    for (const [entity, rules] of this.#rules)
      Object.assign(entity, { hooks: [...entity.hooks, rules] })
  }

  /** Under the migrations' lock, since several nodes may start at once. */
  async prepare(): Promise<void> {
    const { directory, sessions } = this.#authenticator
    const { model, store } = directory
    // Nobody would read a random password in a test.
    const isUnread = this.hosting.isDatabaseTemporary && !configuredPassword()
    const setUp = async () => {
      await followRenames(directory)
      await completeSeeds(directory)
      if (model.users !== 'external' && !isUnread) await createFirstAdmin(directory)
      await sessions.sweep()
    }
    await (await ddlFor(store)).exclusively(() => store.transaction(setUp))
  }

  addServices(services: Services): void {
    const authenticator = this.#authenticator
    const { directory } = authenticator
    this.#services = services
    for (const [entity, rules] of this.#rules) {
      services.addTransient<object>(rules, {
        useFactory: (scope) => new rules(entity, authenticator, scope.resolve(Caller)),
      })
    }
    services.addTransient(SignInManager, {
      useFactory: (scope) => new SignInManager(authenticator, scope.resolve(RequestContext)),
    })
    if (directory.model.users === 'external') return
    services.addTransient(IUserProvider, {
      useFactory: (scope) => new BuiltInUsers(directory, scope.resolve(Caller)),
    })
  }

  identify(context: RequestContext): Promise<void> | undefined {
    return this.#authenticator.identify(context)
  }

  redeemDownloadToken(context: RequestContext, entity: Entity): Promise<void> {
    return redeemDownloadToken(this.#authenticator, context, entity)
  }

  /** Where nobody can sign in through Dotwire, `/api/account` is the app's. */
  routeAt([api, first = '', action, ...rest]: readonly string[]): ApiRoute | undefined {
    if (api !== 'api' || rest.length > 0) return undefined
    if (action === undefined) return first.toLowerCase() === 'me' ? this.#routes.me : undefined
    const isOurs =
      first.toLowerCase() === 'account' &&
      this.#services?.container.isRegistered(IUserProvider, true)
    return isOurs ? this.#routes.actions.get(action.toLowerCase()) : undefined
  }
}
