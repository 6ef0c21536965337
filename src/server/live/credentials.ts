import { CLOSE_CODES } from '../../common/live-protocol.js'
import { randomId } from '../security/random-id.js'
import type { Connection } from './connection.js'
import { holdsAny } from './cookies.js'

/** A browser also drops cookies by itself, and other servers change them. */
const MAX_AGE_MS = 60_000

interface Question {
  readonly nonce: string
  readonly askedAt: number
}

/** Keeps a socket's copy of its browser's cookies current, by asking the page to show them again. */
export class Credentials {
  #shownAt = Date.now()
  #question?: Question
  /** Digests of cookies that the browser has been told to give up. */
  #replaced: readonly string[] = []

  constructor(private readonly connection: Connection) {}

  /** If they are not, it asks for them. */
  areCurrent(): boolean {
    if (Date.now() - this.#shownAt > MAX_AGE_MS && !this.#question) this.#ask()
    return !this.#question
  }

  hasWaited(milliseconds: number): boolean {
    return this.#question !== undefined && Date.now() - this.#question.askedAt > milliseconds
  }

  /** They are asked for when next needed. */
  doubt(): void {
    this.#shownAt = 0
  }

  /** An answer that is on its way may be from before the change, so this asks anew. */
  changed(replaced: readonly string[]): void {
    this.#replaced = replaced
    this.#ask()
  }

  /** Says whether the ticket answers the open question. */
  accept(ticket: string): boolean {
    const { sockets, caller, line } = this.connection
    const nonce = this.#question?.nonce
    const cookie = nonce && sockets.tickets.shown(caller.browserId, nonce, ticket)
    if (!cookie) return false
    // The question has overtaken the response that replaces them.
    if (holdsAny(cookie, this.#replaced)) {
      this.connection.leave(CLOSE_CODES.denied, 'The cookies have changed.')
      return false
    }
    line.headers.cookie = cookie
    this.#shownAt = Date.now()
    this.#question = undefined
    this.#replaced = []
    return true
  }

  #ask(): void {
    this.#question = { nonce: randomId(), askedAt: this.#question?.askedAt ?? Date.now() }
    this.connection.send({ renew: this.#question.nonce })
  }
}
