import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'

export interface Installation {
  /** The folder whose `node_modules` has Dotwire. */
  readonly folder: string
  /** The command line's script. It is not run through `.bin`, which needs a shell on Windows. */
  readonly program: string
}

/** The copy of Dotwire that code at this path would import. */
export function findInstallation(path: string): Installation | undefined {
  const folder = dirname(path)
  if (folder === path) return undefined
  const program = join(folder, 'node_modules/dotwire/dist/cli/main.js')
  return existsSync(program) ? { folder, program } : findInstallation(folder)
}
