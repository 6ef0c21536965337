import type { PostbackDetails } from './invocation.js'

/** The browser part of a postback handler, which may hold a command up or reject it. */
export interface PostbackHandler {
  /**
   * Lets the command go on by calling `next`, now or before the promise that it returns settles.
   * Otherwise the command is rejected. An `Error` that it throws is shown as a failure.
   */
  execute(next: () => Promise<unknown>, details: PostbackDetails): unknown
}

/** By the name given to `definePostBackHandler`. Each is called anew for every run of a command. */
export const postbackHandlers: Record<string, (options: never) => PostbackHandler> = {
  confirm: ({ message }: { message: unknown }) => ({
    execute: (next) => confirm(String(message)) && next(),
  }),
  suppress: ({ suppress }: { suppress: boolean }) => ({ execute: (next) => suppress || next() }),
}
