import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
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
  const program = programOf(join(folder, 'node_modules/dotwire'))
  return program ? { folder, program } : findInstallation(folder)
}

/** Why it does not run, if so. The language client would only say that a connection has closed. */
export const faultOf = ({ folder, program }: Installation): Promise<string | undefined> =>
  new Promise((resolve) => {
    execFile('node', [program, '--version'], { cwd: folder }, (error, _, stderr) => {
      if (error?.code === 'ENOENT') resolve('There is no "node" on the PATH.')
      else resolve(error ? stderr.trim() || error.message : undefined)
    })
  })

/** Nothing if the package is not there, or npm is still writing it. */
function programOf(packageFolder: string): string | undefined {
  try {
    const manifest = readFileSync(join(packageFolder, 'package.json'), 'utf8')
    const { bin } = JSON.parse(manifest) as { bin: { dotwire: string } }
    return join(packageFolder, bin.dotwire)
  } catch {
    return undefined
  }
}
