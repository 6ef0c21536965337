export interface Email {
  readonly to: string
  readonly subject: string
  readonly body: string
  readonly isHtml: boolean
}

/** Register one to let scripts send mail. It is called once their transaction is committed. */
export interface IEmailSender {
  send(email: Email): void | Promise<void>
}

export const IEmailSender = Symbol('IEmailSender')
