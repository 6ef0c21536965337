import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BROWSER_FOLDER } from '../common/manifest.js'

const SUBFOLDERS = ['server', BROWSER_FOLDER]

export const keepFromGit = (folder: string): void =>
  writeFileSync(join(folder, '.gitignore'), '*\n')

/** Several builds of one app may run at once, and none may read half a file. */
export function writeWhole(file: string, content: string | Uint8Array): void {
  const temporary = `${file}.${crypto.randomUUID()}`
  writeFileSync(temporary, content)
  renameSync(temporary, file)
}

/** The manifest changes in one step, so the folder holds a whole build at every moment. */
export function writeBuild(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const present = new Set(
    SUBFOLDERS.flatMap((subfolder) => {
      mkdirSync(join(folder, subfolder), { recursive: true })
      return readdirSync(join(folder, subfolder)).map((name) => `${subfolder}/${name}`)
    }),
  )
  keepFromGit(folder)

  // Names in the subfolders hold a hash of their content. The manifest is the last entry.
  for (const [path, text] of files) if (!present.has(path)) writeWhole(join(folder, path), text)

  for (const path of present) if (!files.has(path)) rmSync(join(folder, path), { force: true })
}
