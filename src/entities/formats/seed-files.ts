import { existsSync, realpathSync } from 'node:fs'
import { isAbsolute, posix, relative, resolve, sep } from 'node:path'
import type { Report } from '../model/problems.js'
import type { SeedFiles } from '../model/resolve.js'
import { unreadableFile } from './problems.js'
import { readSeedCsv } from './seed-csv.js'
import { readText } from './text-file.js'

/** Reads the CSV files that entities name as their seeds. */
export const seedFilesIn =
  (root: string, report: Report): SeedFiles =>
  (path, owner) => {
    const askedAt = { origin: owner.origins?.['seed'] ?? owner.origin }
    const file = posix.normalize(path.replaceAll('\\', '/'))
    if (leaves(root, file))
      return report(unreadableFile(path, "it is outside the app's folder"), askedAt)
    const text = readText(root, file, report, askedAt)
    return text === undefined ? undefined : readSeedCsv(file, text, report)
  }

/** By its spelling, or through a symbolic link. */
function leaves(root: string, file: string): boolean {
  if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(file)) return true
  const path = resolve(root, file)
  if (!existsSync(path)) return false
  const way = relative(realpathSync(root), realpathSync(path))
  return isAbsolute(way) || way.split(sep)[0] === '..'
}
