import { copy } from '../state/editing.js'
import { watchDeeply } from '../state/reactive.js'
import type { Scope } from '../view/scope.js'
import { ModuleHost } from './module-host.js'
import type { JsComponent } from './view-module.js'

const globalComponents = /* @__PURE__ */ new Map<string, unknown>()

/** Makes `<js:Name>` work in every view, with or without `@js`. Call it from a resource. */
export function registerGlobalComponent<Props>(name: string, component: JsComponent<Props>): void {
  if (globalComponents.has(name))
    throw new Error(`A component named ${name} is registered already.`)
  globalComponents.set(name, component)
}

/** The view's own modules come first. */
export function findComponent(
  name: string,
  scope: Scope,
  modules: number | undefined,
): JsComponent {
  const instances = modules === undefined ? [] : (ModuleHost.find(scope, modules)?.instances ?? [])
  const own = instances.map(
    ({ $controls }) => ($controls as Record<string, unknown> | undefined)?.[name],
  )
  const found = own.find(Boolean) ?? globalComponents.get(name)
  if (found) return found as JsComponent
  throw new Error(
    `No component is named ${name}. Put it in a @js module's $controls, or call registerGlobalComponent.`,
  )
}

/** A copy of some state for a script to keep. Whatever is watching follows all of the original. */
export const snapshot = <T>(value: T): T => copy(watchDeeply(value))
