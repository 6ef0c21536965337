import type { Class } from '../../common/state/state-type.js'
import type { RequestContext } from '../request-context.js'
import type { InjectionToken } from './tsyringe.js'

/** Makes each page's viewmodel. Register your own to use another container. */
export interface IViewModelLoader {
  create(type: Class, context: RequestContext): object | Promise<object>
  /** Called once for each viewmodel that `create` gave, however the request ends. */
  dispose(viewModel: object, context: RequestContext): void | Promise<void>
}

export const IViewModelLoader = Symbol('IViewModelLoader')

export class DefaultViewModelLoader implements IViewModelLoader {
  create(type: Class, context: RequestContext): object | Promise<object> {
    return context.services.resolve(type as InjectionToken<object>)
  }

  /** The request's container disposes what it built. */
  dispose(_viewModel: object, _context: RequestContext): void | Promise<void> {}
}
