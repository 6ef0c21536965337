import type { Entity } from '../model/model.js'
import { ApiRequest } from './api-request.js'

/** A request to one entity's routes. */
export class Call extends ApiRequest {
  constructor(
    { context, caller }: ApiRequest,
    readonly entity: Entity,
    /** The path of the entity's list, within the app. */
    readonly base: string,
    /** The row's key, as the path has it. */
    readonly id = '',
    /** What follows that: a relation's or a file field's name. */
    readonly part = '',
  ) {
    super(context, caller)
  }
}
