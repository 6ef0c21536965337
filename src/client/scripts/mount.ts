import { dotwire } from '../api.js'
import { defineBinding, type Bound, type Field } from '../binding.js'
import { writeField } from '../state/fields.js'
import { snapshot } from './components.js'
import { ModuleHost, type Instance } from './module-host.js'
import type { ViewModuleContext } from './view-module.js'

interface Options {
  readonly id: number
  readonly modules: Bound<readonly Instance[]>
  readonly properties: Bound<Record<string, { read: () => unknown; field?: () => Field }>>
}

/** Gives a view's `@js` modules their instances, which end with the scope. */
export const mount = defineBinding<Options, HTMLElement | Comment>((target, options, scope) => {
  const properties = {}
  for (const [name, { read, field }] of Object.entries(options.properties(scope))) {
    const set = (value: unknown) => {
      if (!field) throw new Error(`${name} is not bound to anything that can be assigned.`)
      writeField(field(), value)
    }
    Object.defineProperty(properties, name, { enumerable: true, get: () => snapshot(read()), set })
  }

  const context: ViewModuleContext = {
    get elements() {
      return [target instanceof Comment ? target.parentElement! : target]
    },
    properties,
    get namedCommands() {
      return host.namedCommands
    },
    get state() {
      return dotwire.state
    },
    setState: dotwire.setState,
    patchState: dotwire.patchState,
    updateState: dotwire.updateState,
  }
  const factories = options.modules(scope).map((module) => () => instanceOf(module, context))
  const host: ModuleHost = new ModuleHost(scope, options.id, factories)
})

/** A module without a default export is its own instance. */
function instanceOf(module: Instance, context: ViewModuleContext): Instance {
  const main = module['default'] ?? module
  if (typeof main !== 'function') return main as Instance
  const isClass = /^class\b/.test(Function.prototype.toString.call(main))
  const instance: unknown = isClass
    ? Reflect.construct(main, [context])
    : Reflect.apply(main, undefined, [context])
  return (instance ?? {}) as Instance
}
