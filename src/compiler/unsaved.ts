import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'

/** The views and modules that an editor holds and the disk does not, by path from the app's folder. */
export type Unsaved = ReadonlyMap<string, string>

export function readSource(root: string, path: string, unsaved: Unsaved): Buffer {
  const text = unsaved.get(path)
  return text === undefined ? readFileSync(resolve(root, path)) : Buffer.from(text)
}
