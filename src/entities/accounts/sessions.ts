import { randomBytes } from 'node:crypto'
import { sql } from 'kysely'
import { digestOf } from '../../server/security/digest.js'
import { randomId } from '../../server/security/random-id.js'
import { SESSIONS_TABLE } from '../schema/internal-tables.js'
import { parameterFor } from '../store/columns.js'
import type { Store } from '../store/store.js'

export const SESSION_SECONDS = 30 * 24 * 60 * 60
const SWEEP_MS = 60 * 60 * 1000

const TABLE = SESSIONS_TABLE.name

/** What a cookie or a refresh token holds. The database has only a hash of the secret. */
export interface Ticket {
  readonly sessionId: string
  readonly secret: string
}

const ticketFor = (sessionId: string): Ticket => ({
  sessionId,
  secret: randomBytes(32).toString('base64url'),
})

/** Each cookie and token names a row here, so ending that ends them at once, on every node. */
export class Sessions {
  #sweptAt = 0

  constructor(private readonly store: Store) {}

  /** `source` stands for the name that was signed in with, and the address that this came from. */
  async start(userId: string, source: string): Promise<Ticket> {
    if (Date.now() - this.#sweptAt > SWEEP_MS) await this.sweep()
    const ticket = ticketFor(randomId())
    const row = {
      id: ticket.sessionId,
      user_id: userId,
      secret_hash: digestOf(ticket.secret),
      source_hash: source,
      expires_at: this.#inSeconds(SESSION_SECONDS),
    }
    await this.store.db.insertInto(TABLE).values(row).execute()
    return ticket
  }

  /** Nothing if the session is over, or if a secret is given that is not its current one. */
  async userIdOf(sessionId: string, secret?: string): Promise<string | undefined> {
    const row = await this.store.db
      .selectFrom(TABLE)
      .select(['user_id', 'secret_hash'])
      .where('id', '=', sessionId)
      .where('expires_at', '>', this.#inSeconds(0))
      .executeTakeFirst()
    if (!row?.['secret_hash']) return undefined
    const isCurrent = secret === undefined || row['secret_hash'] === digestOf(secret)
    return isCurrent ? (row['user_id'] as string) : undefined
  }

  /** A ticket that was spent already has been copied, and so it ends its session. */
  async exchange({ sessionId, secret }: Ticket): Promise<Ticket | undefined> {
    const next = ticketFor(sessionId)
    const { numUpdatedRows } = await this.store.db
      .updateTable(TABLE)
      .set({ secret_hash: digestOf(next.secret) })
      .where('id', '=', sessionId)
      .where('secret_hash', '=', digestOf(secret))
      .executeTakeFirstOrThrow()
    if (numUpdatedRows > 0n) return next
    await this.end(sessionId)
    return undefined
  }

  async end(sessionId: string): Promise<void> {
    await this.#ending().where('id', '=', sessionId).execute()
  }

  async endAllOf(userId: string, sparedSessionId = ''): Promise<void> {
    await this.#ending().where('user_id', '=', userId).where('id', '<>', sparedSessionId).execute()
  }

  async hasComeFrom(source: string): Promise<boolean> {
    const known = this.store.db.selectFrom(TABLE).where('source_hash', '=', source)
    const { total } = await known
      .select(({ fn }) => fn.countAll().as('total'))
      .executeTakeFirstOrThrow()
    return Number(total) > 0
  }

  async sweep(): Promise<void> {
    this.#sweptAt = Date.now()
    await this.store.db.deleteFrom(TABLE).where('expires_at', '<=', this.#inSeconds(0)).execute()
  }

  /** The row stays until it expires, for `hasComeFrom`. */
  #ending() {
    return this.store.db.updateTable(TABLE).set({ secret_hash: sql`null` })
  }

  #inSeconds(seconds: number) {
    const time = new Date(Date.now() + seconds * 1000)
    return parameterFor(this.store.dialect, { type: 'dateTime' }, time)
  }
}
