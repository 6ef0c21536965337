import { copy } from '../state/editing.js'
import type { Scope } from '../view/scope.js'
import { Effect } from '../state/effect.js'
import { ModuleHost } from './module-host.js'
import { waitFor } from './waiting.js'

/** A module gets copies, since the page would not hear of a change that it made to the state itself. */
function call(scope: Scope, id: number, name: string, args: unknown[]): unknown {
  const host = ModuleHost.find(scope, id)
  if (!host && Effect.running) return undefined
  const owners = host?.instances.filter((instance) => typeof instance[name] === 'function') ?? []
  if (owners.length !== 1)
    throw new Error(
      `${owners.length > 0 ? 'More than one' : 'No'} @js module of the view has a function named ${name}.`,
    )
  return (owners[0]![name] as (...args: unknown[]) => unknown)(...copy(args))
}

export function invoke(scope: Scope, id: number, name: string, args: unknown[]): unknown {
  const result = call(scope, id, name, args)
  if (result instanceof Promise)
    throw new Error(`${name} returned a promise. Call it with _js.InvokeAsync.`)
  return result
}

export const invokeAsync = (scope: Scope, id: number, name: string, args: unknown[]) =>
  waitFor(() => call(scope, id, name, args))
