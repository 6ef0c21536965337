import type { AppOptions } from '../../server/app-options.js'
import type { Hosting } from '../../server/application.js'
import type { RequestContext } from '../../server/request-context.js'
import type { Services } from '../../server/services/services.js'
import type { ApiRoute } from '../rest/api-route.js'
import type { Backend } from '../service/caller.js'

export class Accounts {
  constructor(
    readonly backend: Backend,
    readonly options: AppOptions,
    readonly hosting: Hosting,
  ) {}

  async prepare(): Promise<void> {}

  addServices(_services: Services): void {}

  identify(_context: RequestContext): Promise<void> | undefined {
    return undefined
  }

  routeAt(_segments: readonly string[]): ApiRoute | undefined {
    return undefined
  }
}
