import type { ResourceKind } from './script-options.js'

export const BUILD_FOLDER = '.dotwire'
/** Within the build's folder. Sources in a browser's maps are relative to one of this name in the app's. */
export const BROWSER_FOLDER = 'browser'
export const MANIFEST_FILE = 'manifest.json'

/** Lists a build's files, by their paths within its folder. */
export interface Manifest {
  /** Generated code uses Dotwire's internals, so a build runs only on the version that made it. */
  readonly version: string
  /** The bundle of the app's own code. */
  readonly app: string
  readonly pages: readonly PageFiles[]
  /** What browsers may fetch, by name within `browser/`. */
  readonly assets: readonly string[]
}

export interface PageFiles {
  readonly module: string
  /** By fragment id. The page itself is 0. */
  readonly scripts: Readonly<Record<number, Scripts>>
}

export interface Link {
  readonly kind: ResourceKind
  /** An asset's name, or a whole URL. */
  readonly address: string
  readonly isExternal?: boolean
  readonly integrity?: string
}

export interface Scripts {
  /** The app's resources, dependencies first. They come before the entries. */
  readonly links: readonly Link[]
  /** In the order in which they run. */
  readonly entries: readonly string[]
  /** What they import, for the browser to fetch at once. */
  readonly chunks: readonly string[]
}

export const CONFIG_FILE = 'dotwire.config.ts'
