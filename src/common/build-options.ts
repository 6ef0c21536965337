import type { AutoUIOptions } from './display/auto-ui-options.js'
import type { ScriptOptions } from './script-options.js'

/** A control from `defineControl`, or a `.dotcontrol` file by its URL or its path in the app. */
type ControlSource = { readonly props: object } | string | URL

/** The options of `dotwire.config.ts` that views depend on, and that the build therefore reads. */
export interface BuildOptions extends ScriptOptions {
  /** The BCP 47 names that a request can choose from, as in `['en-US', 'cs-CZ']`. */
  readonly cultures?: readonly string[]
  /**
   * Controls by prefix: a folder of `.dotcontrol` files, or controls by name.
   *
   * @example
   * controls: { shop: 'views/shop-controls', ui: { Badge } } // <shop:Cart>, <ui:Badge>
   */
  readonly controls?: Readonly<
    Record<string, string | URL | Readonly<Record<string, ControlSource>>>
  >
  /** Changes what generated forms and grids are made of. */
  readonly autoUI?: AutoUIOptions
  /**
   * Sends commands over each page's WebSocket, and over HTTP while that is not open. The default is
   * `false`.
   */
  readonly postBacksOverSocket?: boolean
}

/** Only these, and before them `entities`, are evaluated at build time, so a build needs no database and no secrets. */
export const READ_BY_BUILD: readonly string[] = [
  'autoUI',
  'cultures',
  'controls',
  'postBacksOverSocket',
  'resources',
  'restClients',
  'routes',
]

/** These are left out of the built app, which loads no compiler. */
export const READ_BY_BUILD_ONLY: readonly string[] = [
  'autoUI',
  'controls',
  'resources',
  'restClients',
]
