import type { ScriptOptions } from '../../common/script-options.js'
import type { ModuleExport } from '../code/code.js'
import { findSource } from './named-resources.js'

/** By the names that bindings use. One whose file is missing is reported in the config. */
export const restClientsOf = (
  { restClients }: ScriptOptions,
  root: string,
): Map<string, ModuleExport> =>
  new Map(
    Object.entries(restClients ?? {}).flatMap(([name, client]) => {
      const module = findSource(String(client.module), root)
      return module ? [[name, { module, name: client.export ?? 'default' }]] : []
    }),
  )
