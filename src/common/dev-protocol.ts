/** Below the app's base path. */
export const SOCKET_PATH = '/_dotwire/dev'

/** Below the app's base path too. */
export const INSPECTOR_PATH = '/_dotwire/inspector'

/** Raised on `window` just before a hot reload. */
export const RELOAD_EVENT = 'dotwire:reload'

/** Raised on `window` when a command has failed on the server, with the `Explanation`. */
export const FAILURE_EVENT = 'dotwire:failure'

/** What the development server says on connecting, and after each build. */
export interface DevStatus {
  /** Differs whenever a page that is loaded now would. */
  readonly version: string
  /** Why the sources cannot be served. */
  readonly failure?: Failure
}

/** An error, as its developer is shown it. */
export interface Explanation {
  /** The error's type and message. */
  readonly summary?: string
  /** Compile errors, or the app's own frames, each with its code. */
  readonly detail: string
  /** The frames of Dotwire, of packages and of Node. */
  readonly otherFrames?: string
}

/** What an overlay shows. */
export interface Failure extends Explanation {
  readonly title: string
}

/** A page sends this when one of its scripts fails, and gets a `{ thrown: Failure }` back. */
export interface Thrown {
  readonly type: string
  readonly message: string
  readonly stack?: string
}

export type DevMessage = DevStatus | { readonly thrown: Failure }
