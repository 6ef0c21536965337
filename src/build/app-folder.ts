import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { CONFIG_FILE } from '../common/manifest.js'
import { MODEL_FILES } from '../entities/formats/model-files.js'

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory()

/** An app has views or entities. This throws for any other folder, before a compiler is set on it. */
export function checkAppFolder(folder: string): void {
  if (isFolder(`${folder}/views`)) return
  if (existsSync(`${folder}/Views`))
    throw new Error(
      `${folder} is not a Dotwire app: it has no views folder. Rename Views to views.`,
    )
  if (MODEL_FILES.some((file) => existsSync(`${folder}/${file}`))) return
  const outer = appAround(resolve(folder))
  if (outer) throw new Error(`${resolve(folder)} is only a part of an app. Run this in ${outer}.`)
  if (isFolder(folder) && namesEntities(folder, 0)) return
  throw new Error(
    `${folder} is not a Dotwire app: it has no views folder, no model file and no entities.`,
  )
}

/** The search for the app that a file belongs to ends here. */
export const isPackageRoot = (folder: string): boolean =>
  [CONFIG_FILE, 'package.json'].some((name) => existsSync(`${folder}/${name}`))

/** More than `views`, which may be anyone's. */
const isSurelyApp = (folder: string): boolean =>
  existsSync(`${folder}/${CONFIG_FILE}`) ||
  (isFolder(`${folder}/views`) && existsSync(`${folder}/node_modules/dotwire`))

/** A folder with an app's entities would pass for an app, and `check` would then see none of its views. */
function appAround(folder: string): string | undefined {
  const parent = dirname(folder)
  if (isPackageRoot(folder) || parent === folder || !isFolder(folder)) return undefined
  return isSurelyApp(parent) ? parent : appAround(parent)
}

/** So that a wrong folder, such as a home, is not searched to its end. */
const MAX_DEPTH = 6

function namesEntities(folder: string, depth: number): boolean {
  return readdirSync(folder, { withFileTypes: true }).some((entry) => {
    const path = `${folder}/${entry.name}`
    if (/^(\.|node_modules$)/.test(entry.name)) return false
    if (entry.isDirectory())
      return depth < MAX_DEPTH && !isSurelyApp(path) && namesEntities(path, depth + 1)
    const isSource = entry.isFile() && /\.m?ts$/.test(path)
    return isSource && /from ['"]dotwire\/entities['"]/.test(readFileSync(path, 'utf8'))
  })
}
