import type { MessagePort } from 'node:worker_threads'

export interface ThreadData {
  readonly memoryBytes: number
  readonly stackBytes: number
  /** The replies to calls, which the thread takes without returning to its event loop. */
  readonly replies: MessagePort
  /** Set to 1 once a reply is there. */
  readonly signal: Int32Array
}

export interface Job {
  readonly code: string
  readonly start: string
}

export type ThreadMessage =
  | { readonly kind: 'ready' | 'outOfMemory' }
  | { readonly kind: 'call'; readonly text: string }
  /** A thread never gives memory back, so one that has grown is not kept. */
  | { readonly kind: 'end'; readonly text: string; readonly hasGrown: boolean }
