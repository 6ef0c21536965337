/** A mail that a script has sent. */
export interface Email {
  /** The recipient. It has no line break. */
  readonly to: string
  /** On one line. */
  readonly subject: string
  /** Plain text, or HTML if `isHtml`. */
  readonly body: string
  /** Whether the body is HTML. */
  readonly isHtml: boolean
}

/** Register one to let scripts send mail. It is called once their transaction is committed. */
export interface IEmailSender {
  /** A failure is logged, and not tried again. */
  send(email: Email): void | Promise<void>
}

export const IEmailSender = Symbol('IEmailSender')
