import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BROWSER_FOLDER } from '../common/manifest.js'

const SUBFOLDERS = ['server', BROWSER_FOLDER]

/** The manifest changes in one step, so the folder holds a whole build at every moment. */
export function writeBuild(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  const present = new Set(
    SUBFOLDERS.flatMap((subfolder) => {
      mkdirSync(join(folder, subfolder), { recursive: true })
      return readdirSync(join(folder, subfolder)).map((name) => `${subfolder}/${name}`)
    }),
  )
  writeFileSync(join(folder, '.gitignore'), '*\n')

  // Names in the subfolders hold a hash of their content. The manifest is the last entry.
  for (const [path, text] of files) {
    if (present.has(path)) continue
    const file = join(folder, path)
    writeFileSync(`${file}.${process.pid}`, text)
    renameSync(`${file}.${process.pid}`, file)
  }

  for (const path of present) if (!files.has(path)) rmSync(join(folder, path), { force: true })
}
