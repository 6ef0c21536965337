import type { Class } from '../../common/state/state-type.js'
import type { RequestContext } from '../request-context.js'
import type { InjectionToken } from './tsyringe.js'

/** Makes each page's viewmodel. Register your own to use another container. */
export interface IViewModelLoader {
  /** Called for each page load and command. */
  create(type: Class, context: RequestContext): object | Promise<object>
  /** Called once for each viewmodel that `create` gave, however the request ends. */
  dispose(viewModel: object, context: RequestContext): void | Promise<void>
}

/** The token to register an `IViewModelLoader` under. */
export const IViewModelLoader = Symbol('IViewModelLoader')

/** Resolves each viewmodel from the request's services. */
export class DefaultViewModelLoader implements IViewModelLoader {
  create(type: Class, context: RequestContext): object | Promise<object> {
    return context.services.resolve(type as InjectionToken<object>)
  }

  /** The request's container disposes what it built. */
  dispose(_viewModel: object, _context: RequestContext): void | Promise<void> {}
}
