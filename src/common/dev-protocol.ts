/** Below the app's base path. */
export const SOCKET_PATH = '/_dotwire/dev'

/** Raised on `window` just before a hot reload. */
export const RELOAD_EVENT = 'dotwire:reload'

/** What the development server says on connecting, and after each build. */
export interface DevStatus {
  /** Differs whenever a page that is loaded now would. */
  readonly version: string
  readonly failure?: Failure
}

/** Why the sources cannot be served. */
export interface Failure {
  readonly title: string
  /** Compile errors with their code frames, or a stack. */
  readonly detail: string
}
