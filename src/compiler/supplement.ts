import type { BuildOptions } from '../common/build-options.js'
import type { Diagnostic } from './diagnostics/diagnostic.js'

/**
 * Views and code that the build adds to an app's own. They are compiled with it, but neither sees
 * the other's names or controls, except in the app's markup within `appFolder`.
 */
export interface Supplement {
  /** Its markup, by paths that start with `folder`. */
  readonly markup: ReadonlyMap<string, Buffer>
  readonly folder: string
  readonly appFolder: string
  /** Paths of markup by tag. Some may be the app's. */
  readonly controls: ReadonlyMap<string, string>
  /** The TypeScript whose exports its markup can name. */
  readonly modules: readonly string[]
  /** The one of them whose exports the app's directives can name too. */
  readonly entry: string
  readonly resources: BuildOptions['resources']
  readonly diagnostics: readonly Diagnostic[]
}

/** Its masters and controls are checked where they are used. */
export const pagesIn = (supplement: Supplement | undefined): string[] =>
  [...(supplement?.markup.keys() ?? [])].filter((path) => path.endsWith('.dothtml'))

export const withResources = (options: BuildOptions, supplement?: Supplement): BuildOptions =>
  supplement
    ? { ...options, resources: { ...supplement.resources, ...options.resources } }
    : options

export const isSupplied = (supplement: Supplement | undefined, path: string): boolean =>
  supplement !== undefined && path.startsWith(supplement.folder)

export const seesSupplement = (supplement: Supplement | undefined, path: string): boolean =>
  supplement !== undefined &&
  [supplement.folder, supplement.appFolder].some((it) => path.startsWith(it))
