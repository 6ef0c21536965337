// tsyringe refuses to load before this.
import 'reflect-metadata'
import { container, type DependencyContainer, type InjectionToken, type Lifecycle } from 'tsyringe'

export { container, inject, Lifecycle } from 'tsyringe'
export type { DependencyContainer, InjectionToken } from 'tsyringe'

export interface Registration {
  readonly provider: object
  readonly options: { readonly lifecycle: Lifecycle; readonly name?: string }
}

/** tsyringe's record of one call of `resolve`, which is passed on unread. */
export type Resolution = object | undefined

declare class Extensible {
  constructor(parent: DependencyContainer)
  resolve<T>(token: InjectionToken<T>, resolution?: Resolution): T
  resolveAll<T>(token: InjectionToken<T>, resolution?: Resolution): T[]
  protected getAllRegistrations(token: unknown): Registration[] | null
  protected resolveRegistration(registration: Registration, resolution: Resolution): unknown
  protected construct(type: object, resolution: Resolution): object
  protected resolveParams(
    resolution: Resolution,
    type: object,
  ): (descriptor: unknown, index: number) => unknown
  dispose(): Promise<void>
  createChildContainer(): DependencyContainer
}

/** What tsyringe throws for a class whose constructor has parameters that it knows nothing of. */
export const lacksTypeInfo = (error: unknown, { name }: { name: string }): boolean =>
  error instanceof Error && error.message === `TypeInfo not known for "${name}"`

/**
 * tsyringe has no hook for constructing a class, and does not export its container's class. The
 * members declared above are all that Dotwire assumes of it.
 */
export const TsyringeContainer = container.constructor as new (
  parent: DependencyContainer,
) => Extensible & Omit<DependencyContainer, keyof Extensible>
