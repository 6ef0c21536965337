import type { Explanation } from './dev-protocol.js'
import type { Locale } from './format/locale.js'
import type { Patch } from './state/patch.js'
import type { Path, Wire } from './state/state-type.js'
import type { RuleTable } from './validation/rule.js'

export const PAGE_DATA_ID = 'dotwire-page'

/** Marks a POST as one of our messages, and holds the CSRF token. */
export const TOKEN_HEADER = 'x-dotwire-token'

/** Differs for each sending of a message, so that a copy which the network made can be refused. */
export const SENDING_HEADER = 'x-dotwire-id'

/** Not plain JSON, so that a host app's own body parser leaves it alone. */
export const MESSAGE_TYPE = 'application/vnd.dotwire+json'

/** Below the app's base path. */
export const ASSET_PATH = '/_dotwire/'

/** Embedded in a page as JSON. */
export interface PageData {
  readonly state: Wire
  /** Names the server's cached copy of `state`. */
  readonly stateId: string
  /** A hash of the state's types, which tells an incompatible deploy from a forgery. */
  readonly shape: string
  /** Stands for the browser, the user and the address. Input is restored only for the same three. */
  readonly owner: string
  /** For a page with `PostBack.Update`. */
  readonly edition?: Edition
  readonly token: string
  readonly locale: Locale
  readonly maxDepth: number
  readonly resources?: Resources
  readonly rules?: RuleTable
  /** Translations of Dotwire's own texts, by their English. */
  readonly texts?: Readonly<Record<string, string>>
}

/** What a set of resources was made for. */
export interface Edition {
  /** These change with the view's bindings and regions, and with anything in its scripts. */
  readonly view: string
  readonly build: string
  /** The parts of the view that are shown, and whose scripts are therefore needed. */
  readonly fragments: number[]
}

/**
 * The values of `resource` bindings that the browser needs, by slot. A part of the view that the
 * server repeats or hides has a slot too, holding one set of resources per time that it is shown.
 */
export interface Resources {
  readonly [slot: string]: Wire | undefined
}

/** In the resources of a row that the server repeats: its `ItemStep`. */
export const STEP = '$step'

/** Finds one item of a list: where it was, and the key that proves it is the same one. */
export type ItemStep = readonly [index: number, key?: string | number]

export interface CommandMessage {
  readonly command: string
  readonly shape: string
  /** Outermost first: a step for each list around the command, and an id wherever the view recurs. */
  readonly items?: readonly (ItemStep | number)[]
  readonly args?: readonly Wire[]
  /** Either a cached state and the changes to it... */
  readonly stateId?: string
  readonly patch?: Patch
  /** ...or, after a miss, the whole state. */
  readonly state?: Wire
}

export interface CallMessage {
  readonly call: string
  readonly args: readonly Wire[]
  /** Proof that the server showed this user the branch that holds the call. */
  readonly grant?: string
}

export type Message = CommandMessage | CallMessage

export interface FieldError {
  /** From the root of the posted state, or of a static call's argument list. */
  readonly path: Path
  readonly message: string
}

export type RefusalCode =
  | 'malformed'
  | 'too_large'
  | 'too_long'
  | 'cross_origin'
  | 'stale_token'
  | 'tampered'
  | 'outdated'
  | 'item_gone'
  | 'repeated'
  | 'not_shown'
  | 'unauthenticated'
  | 'forbidden'
  | 'not_found'
  | 'server_error'

export interface Failure {
  readonly error: RefusalCode
  readonly message: string
  /** Replaces a stale CSRF token. */
  readonly token?: string
  /** In development and in tests only. */
  readonly explanation?: Explanation
}

export interface CommandAnswer {
  readonly stateId: string
  readonly patch?: Patch
  /** Errors that did not stop the command. Their paths are those of the patched state. */
  readonly errors?: readonly FieldError[]
  /** What the command returned, if its control asks for that. */
  readonly result?: Wire
  /** For a page with `PostBack.Update`: its resources as they are now, and their parts' scripts. */
  readonly update?: {
    readonly resources: Resources
    readonly scripts: readonly string[]
    readonly edition: Edition
  }
}

export type Answer =
  | CommandAnswer
  | { readonly result?: Wire }
  | { readonly miss: true }
  | { readonly invalid: readonly FieldError[] }
  | { readonly redirect: string; readonly replace?: boolean }
  | Failure
