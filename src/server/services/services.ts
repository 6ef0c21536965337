import type { Class } from '../../common/state/state-type.js'
import type { AppOptions } from '../app-options.js'
import type { Extension } from '../extension.js'
import { addFileServices } from '../files/file-services.js'
import { TemporaryFiles } from '../files/temporary-files.js'
import { limitsOf } from '../limits.js'
import { RequestContext } from '../request-context.js'
import { Container, type InjectionPlans } from './container.js'
import { nameOf, type Token } from './token.js'
import {
  container as globalContainer,
  Lifecycle,
  type DependencyContainer,
  type InjectionToken,
} from './tsyringe.js'
import { DefaultViewModelLoader, IViewModelLoader } from './view-model-loader.js'

type Implementation<Service> =
  | Class<Service>
  | { readonly useClass: Class<Service> }
  | { readonly useToken: Token<Service> }
  | { readonly useFactory: (container: DependencyContainer) => Service }
  | { readonly useValue: Service }

type Add = <Service>(
  token: Token<Service>,
  implementation?: Implementation<NoInfer<Service>>,
) => Services

/** What `services` in the config registers with. Each method gives it back, for the next call. */
export interface Services {
  /** One instance for the whole app. */
  readonly addSingleton: Add
  /** One instance for each request. */
  readonly addScoped: Add
  /** A new instance for each class that needs one. This is what an unregistered class gets. */
  readonly addTransient: Add
  /** tsyringe's container, for what the three methods cannot say. */
  readonly container: DependencyContainer
}

export async function createContainer(
  options: AppOptions,
  plans: InjectionPlans,
  root: string,
  extension?: Extension,
): Promise<Container> {
  // Below the global one, where tsyringe's class decorators register.
  const container = new Container(globalContainer, plans)

  const adding =
    (lifecycle: Lifecycle): Add =>
    (token, implementation) => {
      const given = implementation ?? token
      if (typeof given !== 'function' && typeof given !== 'object') {
        throw new Error(`Registering ${nameOf(token)} needs a class, a useFactory or a useValue.`)
      }
      const provider = typeof given === 'function' ? { useClass: given } : given
      // tsyringe refuses a lifetime for a factory when it registers one; `Container` honours it.
      const settings = { lifecycle: Lifecycle.Transient, name: nameOf(token) }
      container.register(token as InjectionToken, provider as never, settings)
      settings.lifecycle = lifecycle
      return services
    }
  const services: Services = {
    addSingleton: adding(Lifecycle.Singleton),
    addScoped: adding(Lifecycle.ContainerScoped),
    addTransient: adding(Lifecycle.Transient),
    container,
  }

  services.addSingleton(IViewModelLoader, DefaultViewModelLoader)
  // Each request registers its own, so only a singleton comes this far.
  services.addTransient(RequestContext, {
    useFactory: () => container.refuseOutsideRequest('RequestContext'),
  })
  addFileServices(services, root, limitsOf(options))
  extension?.addServices(services)
  await options.services?.(services)
  // Starts clearing away what an earlier run has left.
  container.resolve(TemporaryFiles)
  return container
}
