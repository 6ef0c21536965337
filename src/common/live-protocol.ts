/**
 * What a page and the server say over their socket. A frame is text: a head of JSON and, for some,
 * a line break and a body. Bodies are JSON too, but are passed on without being parsed.
 *
 *     {"post":7,"token":"..."}        {"answer":7,"status":200}
 *     {"command":"...",...}           {"stateId":"...","patch":...}
 *
 * The browser numbers its subscriptions and posts, and the server's frames name those numbers.
 */
import type { Failure } from './protocol.js'

/** Tells Dotwire's handshakes from any others at the same address. */
export const SOCKET_PROTOCOL = 'dotwire'

/**
 * A socket can neither see nor set the browser's cookies, so the page does that for it, with a POST
 * that has one of these headers. The first holds a `renew`, and the second has `cookies` as its body.
 */
export const SHOW_COOKIES_HEADER = 'x-dotwire-show-cookies'
export const SET_COOKIES_HEADER = 'x-dotwire-set-cookies'

/** Below the minute after which proxies tend to close a quiet connection. */
export const HEARTBEAT_MS = 25_000

export type BrowserFrame =
  | { readonly subscribe: number; readonly grant: string }
  | { readonly unsubscribe: number }
  /** Its body is a `Message`. */
  | { readonly post: number; readonly token: string }
  /** What the server answered to `SHOW_COOKIES_HEADER`. */
  | { readonly shown: string }

export interface AnswerFrame {
  readonly answer: number
  readonly status: number
  readonly location?: string
  /** For `SET_COOKIES_HEADER`. */
  readonly cookies?: string
}

export type ServerFrame =
  /** The first frame, and each heartbeat. */
  | { readonly maxBytes: number }
  /** `missed` says that something may have been published since the page was rendered. */
  | { readonly subscribed: number; readonly missed: boolean }
  | ({ readonly refused: number } & Failure)
  /** Its body is the message, if the subscription's command takes one. */
  | { readonly push: number }
  /** Any subscription may have missed messages. */
  | { readonly gap: true }
  /** Its body is the response's. */
  | AnswerFrame
  /** The post has not run, and has to go over HTTP. */
  | { readonly declined: number }
  | { readonly renew: string }

export const CLOSE_CODES = {
  tooLarge: 1009,
  stopping: 1012,
  malformed: 4400,
  denied: 4403,
  tooSlow: 4408,
  tooFast: 4429,
} as const

export const frameOf = (head: BrowserFrame | ServerFrame, body = ''): string =>
  JSON.stringify(head) + (body && `\n${body}`)
