import type { AppOptions } from '../../server/app-options.js'
import type { Services } from '../../server/services/services.js'
import type { Entity, Model, Row } from '../model/model.js'
import type { ApiRoute } from '../rest/api-route.js'
import type { Caller } from '../service/caller.js'
import type { IEntityHooks } from '../service/hooks.js'

export class Scripts {
  constructor(
    readonly model: Model,
    readonly options: AppOptions,
  ) {}

  addServices(_services: Services): void {}

  hooksFor(_caller: Caller, _entity: Entity): IEntityHooks<Row>[] {
    return []
  }

  routeAt(_segments: readonly string[], _method: string): ApiRoute | undefined {
    return undefined
  }

  async close(): Promise<void> {}
}
