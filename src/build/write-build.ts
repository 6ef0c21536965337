import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MANIFEST_FILE } from '../common/manifest.js'

const SUBFOLDERS = ['server', 'browser']

/** The manifest changes in one step, so the folder holds a whole build at every moment. */
export function writeBuild(folder: string, files: ReadonlyMap<string, string | Uint8Array>): void {
  for (const subfolder of SUBFOLDERS) mkdirSync(join(folder, subfolder), { recursive: true })
  writeFileSync(join(folder, '.gitignore'), '*\n')

  // Other names hold a hash of their content. The manifest is the last entry.
  for (const [path, text] of files) {
    const file = join(folder, path)
    if (path !== MANIFEST_FILE && existsSync(file)) continue
    writeFileSync(`${file}.${process.pid}`, text)
    renameSync(`${file}.${process.pid}`, file)
  }

  for (const subfolder of SUBFOLDERS) {
    for (const name of readdirSync(join(folder, subfolder))) {
      if (!files.has(`${subfolder}/${name}`)) rmSync(join(folder, subfolder, name), { force: true })
    }
  }
}
