import type { Locale } from '../../common/format/locale.js'
import type { Answer, FieldError } from '../../common/protocol.js'
import type { Runtime } from '../compiled-page.js'
import type { Page } from '../page.js'
import type { RequestContext } from '../request-context.js'
import { Visitor } from '../security/visitor.js'
import type { Token } from '../services/token.js'
import type { InjectionToken } from '../services/tsyringe.js'
import { InvalidModelState } from './interruptions.js'
import { sendAnswer } from './responses.js'

/** A request for one page, as the pipeline and the page's generated code see it. */
export class Exchange implements Runtime {
  readonly visitor: Visitor
  /** The viewmodels that have been given their values from the address. */
  readonly prepared = new Set<object>()
  #signForPage?: (text: string) => string

  constructor(
    readonly context: RequestContext,
    readonly page: Page,
  ) {
    this.visitor = Visitor.of(context)
  }

  get locale(): Locale {
    return this.context.locale
  }

  service(token: Token): unknown {
    return this.context.scope.resolve(token as InjectionToken)
  }

  grant(callId: string): string {
    return this.context.application.keyring.sign(`grant ${this.visitor.owner} ${callId}`)
  }

  isGranted(callId: string, grant: string | undefined): boolean {
    return this.context.application.keyring.verify(`grant ${this.visitor.owner} ${callId}`, grant)
  }

  conceal(key: unknown): string {
    // These are compared and never verified, so a new secret must not change them.
    this.#signForPage ??= this.visitor.pageSigner
    return this.#signForPage(`key ${this.visitor.owner} ${String(key)}`).slice(0, 16)
  }

  /** Ends a stage: tells the tracers, unless the app has asked for the request to stop. */
  completed(eventName: string): Promise<void> | undefined {
    if (this.context.interruption) throw this.context.interruption
    return this.context.tracers.completed(eventName)
  }

  answer(answer: Answer): void {
    sendAnswer(this.context, answer)
  }

  /** Runs the app's part of a postback. If that fails on invalid state, the errors are the answer. */
  async answeringErrors(locate: () => FieldError[], run: () => Promise<void>): Promise<void> {
    try {
      await run()
    } catch (error) {
      if (!(error instanceof InvalidModelState)) throw error
      this.answer({ invalid: locate() })
    }
  }
}
