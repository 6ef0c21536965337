import { existsSync, readdirSync } from 'node:fs'
import { basename, relative, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { BuildOptions } from '../common/build-options.js'
import type { ControlDefinition, ControlLibrary } from './authoring/define-control.js'
import { forwardSlashes } from './package-paths.js'

/** `order-card.dotcontrol` and `OrderCard.dotcontrol` are both `OrderCard`. */
export const controlNameOf = (path: string): string =>
  basename(path, '.dotcontrol').replace(/(?:^|[-_])(.)/g, (_, first: string) => first.toUpperCase())

/** The built-in controls with the app's own. What it throws is a mistake in the config. */
export function registeredControls(
  root: string,
  builtIn: ControlLibrary,
  { controls = {} }: BuildOptions,
) {
  const definitions: Record<string, ControlDefinition> = { ...builtIn.controls }
  /** Paths from the app's folder, by tag. */
  const files = new Map<string, string>()

  const pathOf = (place: string | URL): string => {
    const path = place instanceof URL ? fileURLToPath(place) : resolve(root, place)
    if (!existsSync(path))
      throw new Error(`\`controls\` names ${relative(root, path)}, which does not exist.`)
    return forwardSlashes(relative(root, path))
  }
  const add = (tag: string, source: unknown) => {
    const taken = [...Object.keys(definitions), ...files.keys()]
    if (taken.some((other) => other.toLowerCase() === tag.toLowerCase())) {
      throw new Error(`There are two controls named <${tag}>.`)
    }
    if (typeof source === 'string' || source instanceof URL) files.set(tag, pathOf(source))
    else if (source instanceof Object && 'render' in source)
      definitions[tag] = source as ControlDefinition
    else throw new Error(`<${tag}> is neither a result of defineControl nor a .dotcontrol file.`)
  }
  const addFolder = (prefix: string, folder: string) => {
    for (const name of readdirSync(resolve(root, folder), {
      recursive: true,
      encoding: 'utf8',
    }).sort()) {
      if (/(^|[\\/])[^.][^\\/]*\.dotcontrol$/.test(name))
        add(`${prefix}:${controlNameOf(name)}`, `${folder}/${name}`)
    }
  }

  for (const folder of existsSync(`${root}/views`) ? readdirSync(`${root}/views`) : []) {
    if (/^controls$/i.test(folder)) addFolder('cc', `views/${folder}`)
  }
  for (const [prefix, given] of Object.entries(controls)) {
    if (typeof given === 'string' || given instanceof URL) addFolder(prefix, pathOf(given))
    else for (const [name, source] of Object.entries(given)) add(`${prefix}:${name}`, source)
  }
  return { library: { ...builtIn, controls: definitions }, files }
}
