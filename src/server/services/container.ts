import type { Logger } from 'pino'
import type { Fields } from '../../common/objects.js'
import type { Class } from '../../common/state/state-type.js'
import { logError } from '../log.js'
import { Disposables } from './disposables.js'
import { parameterDescriptor, propertyToken } from './inject.js'
import { nameOf, type Token } from './token.js'
import {
  lacksTypeInfo,
  Lifecycle,
  TsyringeContainer,
  type DependencyContainer,
  type InjectionToken,
  type Registration,
  type Resolution,
} from './tsyringe.js'

/** A constructor parameter or a property, as the compiler saw it. */
interface Dependency {
  readonly name: string
  readonly typeName: string
  readonly token?: Token
  readonly typeArgument?: Class
  readonly isOptional: boolean
  readonly isMultiple: boolean
  readonly isDecorated: boolean
}

/** A generic class that has an instance for each type argument, as `Repository<Player>` does. */
interface Generic {
  forTypeArgument(scope: Container, type: Class): unknown
}

const isGeneric = (token: unknown): token is Generic =>
  typeof token === 'function' && 'forTypeArgument' in token

interface InjectionPlan {
  readonly isAbstract: boolean
  readonly parameters: readonly Dependency[]
  readonly properties: readonly Dependency[]
}

export type InjectionPlans = ReadonlyMap<object, InjectionPlan>

/** The request that a scope belongs to. Its logger is made on first use. */
interface Logging {
  readonly log: Logger
}

/**
 * tsyringe's container with three changes. Classes are built from the compiler's plans, so they
 * need no decorator. A singleton is always built by the app's container, so it cannot capture a
 * request's services. And a scope disposes all that it built, and nothing else.
 */
export class Container extends TsyringeContainer {
  readonly #plans: InjectionPlans
  /** Absent in the app's own container. */
  readonly #root?: Container
  readonly #instances = new Map<Registration, unknown>()
  readonly #disposables = new Disposables()
  /** The classes under construction, outermost first. A scope shares this with its root. */
  readonly #trail: Class[]
  readonly #request?: Logging

  constructor(parent: DependencyContainer, plans: InjectionPlans, request?: Logging) {
    super(parent)
    this.#request = request
    this.#plans = plans
    this.#root = parent instanceof Container ? (parent.#root ?? parent) : undefined
    this.#trail = this.#root ? this.#root.#trail : []
  }

  createScope(request = this.#request): Container {
    return new Container(this, this.#plans, request)
  }

  override createChildContainer(): DependencyContainer {
    return this.createScope()
  }

  needsInjection(type: object): boolean {
    return this.#plans.has(type)
  }

  /** Every registration of a token, without those that fail. */
  resolveEach<Service>(token: Token, onError: (error: unknown) => void): Service[] {
    return (this.getAllRegistrations(token) ?? []).flatMap((registration) => {
      try {
        const scopedResolutions = new Map()
        return [this.resolveRegistration(registration, { scopedResolutions }) as Service]
      } catch (error) {
        onError(error)
        return []
      }
    })
  }

  override async dispose(): Promise<void> {
    const report = (name: string, error: unknown) =>
      logError(`Disposing ${name} failed`, error, this.#request?.log)
    await this.#disposables.dispose(report)
    await super.dispose().catch((error: unknown) => report('a service', error))
  }

  /** For what exists only within a request. */
  refuseOutsideRequest(what: string): never {
    const needy = this.#trail.map(({ name }) => name).join(' -> ') || 'A singleton'
    throw new Error(
      `${needy} needs ${what}, which belongs to one request. A singleton would keep the first ` +
        "request's for all: register it with addScoped, or pass the value to its methods.",
    )
  }

  protected override resolveRegistration(
    registration: Registration,
    resolution: Resolution,
  ): unknown {
    const { provider, options } = registration
    if ('useValue' in provider) return Disposables.claim(provider.useValue)
    if (options.lifecycle === Lifecycle.Singleton && this.#root) {
      return this.#root.resolveRegistration(registration, resolution)
    }
    if (options.lifecycle === Lifecycle.ContainerScoped && !this.#root) {
      const { useClass } = provider as { useClass?: Class }
      this.refuseOutsideRequest(useClass?.name ?? options.name ?? 'a scoped service')
    }
    if (this.#instances.has(registration)) return this.#instances.get(registration)

    const isKept = [Lifecycle.Singleton, Lifecycle.ContainerScoped].includes(options.lifecycle)
    const once = isKept ? { provider, options: { lifecycle: Lifecycle.Transient } } : registration
    const instance = super.resolveRegistration(once, resolution)
    if (isKept) this.#instances.set(registration, instance)
    if ('useFactory' in provider) this.#disposables.add(instance)
    return instance
  }

  protected override construct(type: Class, resolution: Resolution): object {
    if (this.#trail.includes(type)) {
      const cycle = [...this.#trail.slice(this.#trail.indexOf(type)), type]
      throw new Error(`These services need each other: ${cycle.map(nameOf).join(' -> ')}.`)
    }
    const plan = this.#plans.get(type)
    if (!plan && type.length !== 0) return this.#buildWithoutPlan(type, resolution)

    this.#trail.push(type)
    try {
      const instance = plan ? this.#build(type, plan, resolution) : new type()
      this.#disposables.add(instance)
      return instance
    } finally {
      this.#trail.pop()
    }
  }

  /** A `delay(...)`, or a package's class with tsyringe's decorators. tsyringe disposes those. */
  #buildWithoutPlan(type: Class, resolution: Resolution): object {
    try {
      return super.construct(type, resolution)
    } catch (error) {
      if (!lacksTypeInfo(error, type)) throw error
      throw new Error(
        `Cannot build ${[...this.#trail, type].map(nameOf).join(' -> ')}: parameter 1 of ` +
          `${type.name} has no known type, since the class is not the app's own. Register it with ` +
          'a useFactory in dotwire.config.ts.',
        { cause: error },
      )
    }
  }

  #build(type: Class, plan: InjectionPlan, resolution: Resolution): object {
    if (plan.isAbstract) {
      throw new Error(`${type.name} is abstract. Register a class for it in dotwire.config.ts.`)
    }
    const args = plan.parameters.map((parameter, index) => {
      const descriptor = parameter.isDecorated ? parameterDescriptor(type, index) : undefined
      return descriptor
        ? this.resolveParams(resolution, type)(descriptor, index)
        : this.#supply(parameter, parameter.token, type, resolution)
    })

    const instance = new type(...(args as never[])) as Fields
    for (const property of plan.properties) {
      const token = propertyToken(instance, property.name) ?? property.token
      const service = this.#supply(property, token, type, resolution)
      if (service !== undefined) instance[property.name] = service
    }
    return instance
  }

  #supply(
    dependency: Dependency,
    token: Token | undefined,
    owner: Class,
    resolution: Resolution,
  ): unknown {
    const { name, typeName, isOptional, isMultiple, typeArgument } = dependency
    if (isGeneric(token)) {
      if (typeArgument) return token.forTypeArgument(this, typeArgument)
      throw new Error(
        `Cannot inject \`${name}\` into ${owner.name}: the type argument of ${typeName} is no class. ` +
          'Name one there, or in a subclass.',
      )
    }
    const key = token as InjectionToken
    if (token !== undefined && this.isRegistered(key, true)) {
      return isMultiple ? this.resolveAll(key, resolution) : this.resolve(key, resolution)
    }
    if (isOptional) return undefined
    if (token !== undefined && isMultiple) return []
    if (typeof token === 'function') return this.resolve(key, resolution)

    const remedy =
      token === undefined
        ? `${typeName} has no token. Export a constant of that name, or add @inject(token)`
        : `nothing is registered for ${nameOf(token)}. Register it in dotwire.config.ts`
    throw new Error(`Cannot inject \`${name}\` into ${owner.name}: ${remedy}.`)
  }
}
