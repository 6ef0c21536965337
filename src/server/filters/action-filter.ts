import type { RequestContext } from '../request-context.js'
import type { Token } from '../services/token.js'

/** The command that a filter runs around. */
export interface ActionInfo {
  /** A command's text in its view, or the name of the method that a static command calls. */
  readonly name: string
  /** What a lambda or a static call was given. */
  readonly args: readonly unknown[]
}

type Done = void | Promise<void>

/** Code that runs at fixed points of a request. Implement the hooks that you need. */
export interface IActionFilter {
  /** First, on every request that the page's guards have admitted. */
  onPresenterExecuting?(context: RequestContext): Done
  /** Once the viewmodel is built, before `init`. */
  onPageInitialized?(context: RequestContext): Done
  /** Straight after `onPageInitialized`. */
  onViewModelCreated?(context: RequestContext): Done
  /** On a postback, once the posted state is in place, before `load`. */
  onViewModelDeserialized?(context: RequestContext): Done
  /** After validation, before the command. */
  onCommandExecuting?(context: RequestContext, action: ActionInfo): Done
  /** Set `context.isCommandExceptionHandled` to go on as if the command had ended normally. */
  onCommandException?(context: RequestContext, action: ActionInfo, error: unknown): Done
  /** Follows every `onCommandExecuting` that returned. `error` is absent after success or a redirect. */
  onCommandExecuted?(context: RequestContext, action: ActionInfo, error: unknown): Done
  /** After `preRender`, before the state is read. */
  onViewModelSerializing?(context: RequestContext): Done
  /** After the page or the answer is written. */
  onPageRendered?(context: RequestContext): Done
  /** Redirect, or answer through `context.response` and set `context.isPageExceptionHandled`. */
  onPageException?(context: RequestContext, error: unknown): Done
  /** Last, unless the request failed or was redirected. */
  onPresenterExecuted?(context: RequestContext): Done
  /** As `onPageException`, and also for static commands and presenters. */
  onPresenterException?(context: RequestContext, error: unknown): Done
}

/** A class or a token, which each request resolves from its services, or a filter that all share. */
export type FilterSource = Token<IActionFilter> | IActionFilter

export const HOOKS = [
  'onPresenterExecuting',
  'onPageInitialized',
  'onViewModelCreated',
  'onViewModelDeserialized',
  'onCommandExecuting',
  'onCommandException',
  'onCommandExecuted',
  'onViewModelSerializing',
  'onPageRendered',
  'onPageException',
  'onPresenterExecuted',
  'onPresenterException',
] as const satisfies readonly (keyof IActionFilter)[]
