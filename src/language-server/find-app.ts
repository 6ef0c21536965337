import { existsSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import { isPackageRoot } from '../build/app-folder.js'
import { CONFIG_FILE } from '../common/manifest.js'
import { isMarkup, viewPaths } from '../compiler/read-markup.js'
import { MODEL_FILES } from '../entities/formats/model-files.js'

const foldersAround = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...foldersAround(dirname(path))]

const has = (folder: string, names: readonly string[]): boolean =>
  names.some((name) => existsSync(join(folder, name)))

/** The folder of the app that a view or a module belongs to. The search ends with the file's package. */
export function appFolderOf(file: string): string | undefined {
  if (file.split(sep).includes('node_modules')) return undefined
  const around = foldersAround(file)
  const end = around.findIndex(isPackageRoot)
  const candidates = end < 0 ? around : around.slice(0, end + 1)

  const hasItAsView = (folder: string) =>
    isMarkup(file) && file.startsWith(join(folder, 'views', sep)) && has(folder, ['views'])
  const isApp = (folder: string) =>
    has(folder, [CONFIG_FILE, ...MODEL_FILES]) || viewPaths(folder).length > 0
  // A view in `views/shop/views` is still the outer app's.
  const marked = around[end]
  return marked && hasItAsView(marked)
    ? marked
    : candidates.find((folder) => hasItAsView(folder) || isApp(folder))
}
