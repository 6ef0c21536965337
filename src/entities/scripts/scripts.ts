import { remembered } from '../../common/remembered.js'
import type { AppOptions } from '../../server/app-options.js'
import { scriptLimitsOf, type ScriptLimits } from '../../server/script-limits.js'
import type { Entity, Model, Row } from '../model/model.js'
import type { ApiRoute } from '../rest/api-route.js'
import type { Caller } from '../service/caller.js'
import type { IEntityHooks } from '../service/hooks.js'
import { Endpoints } from './endpoints/endpoints.js'
import { Threads } from './engine/threads.js'
import { hooksOf } from './interceptors.js'
import { compile, type Compiled } from './syntax/compile.js'

/** A model's interceptors and endpoints. No thread is started until one of them runs. */
export class Scripts {
  readonly limits: ScriptLimits
  readonly threads: Threads
  readonly #endpoints: Endpoints
  readonly #compiled = new Map<string, Compiled>()

  constructor(model: Model, options: AppOptions) {
    this.limits = scriptLimitsOf(options.scriptLimits)
    this.threads = new Threads(this.limits)
    this.#endpoints = new Endpoints(model.endpoints, this.limits)
  }

  hooksFor(caller: Caller, entity: Entity): IEntityHooks<Row>[] {
    return entity.interceptors.map((interceptor) => hooksOf(caller, entity, interceptor))
  }

  routeAt(segments: readonly string[], method: string): ApiRoute | undefined {
    return this.#endpoints.routeAt(segments, method)
  }

  compiled(source: string): Compiled {
    return remembered(this.#compiled, source, () => compile(source))
  }

  close(): Promise<void> {
    return this.threads.close()
  }
}
