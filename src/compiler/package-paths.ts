import { existsSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'

export const forwardSlashes = (path: string): string => path.replaceAll('\\', '/')

/** The compiled code of the copy of Dotwire that is running. */
export const DIST = forwardSlashes(dirname(dirname(fileURLToPath(import.meta.url))))

export const ownModule = (path: string): string => `${DIST}/${path}`

/** The markup of the admin and the inspector. */
export const OWN_VIEWS = `${dirname(DIST)}/views`

/** The admin's TypeScript, in which the compiler can see decorators. What runs is `dist/admin`. */
export const ADMIN_SOURCES = ownModule('admin-sources')

/** What Node loads for one of Dotwire's own files, as the checker knows it. */
export const compiledModule = (file: string): string =>
  file.replace(ADMIN_SOURCES, ownModule('admin')).replace(/(\.d)?\.ts$/, '.js')

/** Neither installed nor Dotwire's. */
export const isEditable = (file: string): boolean =>
  !file.includes('/node_modules/') && !file.startsWith(`${DIST}/`)

export const ENTRY_POINTS: Readonly<Record<string, string>> = {
  dotwire: ownModule('index.js'),
  'dotwire/admin': ownModule('admin/index.js'),
  'dotwire/client': ownModule('client/entry.js'),
  'dotwire/compiler': ownModule('compiler/entry.js'),
  'dotwire/entities': ownModule('entities/index.js'),
  'dotwire/testing': ownModule('testing/index.js'),
}

/** How an app imports the classes that are derived from its model. */
export const ROWS_ALIAS = '#rows'

export const rowsFileIn = (root: string): string => `${root}/.dotwire/rows.ts`

/** These keep global registries, so an app and Dotwire must share one copy of each. */
export const SHARED_PACKAGES = ['class-validator', 'tsyringe', 'reflect-metadata']

/** An app without its own copy of these gets Dotwire's. */
export const LENT_PACKAGES = ['knockout', 'express']

/** The real folder of a package, as code in `directory` would find it. */
export function findPackage(name: string, directory: string): string | undefined {
  const candidate = join(directory, 'node_modules', name)
  if (existsSync(candidate)) return forwardSlashes(realpathSync(candidate))
  return dirname(directory) === directory ? undefined : findPackage(name, dirname(directory))
}

/**
 * How generated server code imports one of Dotwire's modules. A name keeps a build movable, but
 * only works where the app's own copy of Dotwire is the one that is running.
 */
export function serverSpecifier(module: string, root: string): string {
  const isOwnCopy = findPackage('dotwire', root) === dirname(DIST) && module.startsWith(`${DIST}/`)
  return isOwnCopy ? `dotwire/internal${module.slice(DIST.length)}` : pathToFileURL(module).href
}
