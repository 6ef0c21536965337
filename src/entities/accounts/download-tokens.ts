/** A link cannot carry a header, so for one export a token in the address stands in for it. */
import { randomUUID } from 'node:crypto'
import type { RequestContext, User } from '../../server/request-context.js'
import type { Entity } from '../model/model.js'
import { queryOf } from '../rest/http.js'
import { sessionIds, type Authenticator } from './authenticator.js'
import { tokenRefusal } from './tokens.js'

export const DOWNLOAD_SECONDS = 30

interface Download {
  readonly nonce: string
  readonly expires: number
  readonly sessionId?: string
  /** One whom the app's middleware has signed in can be found nowhere else. */
  readonly user?: User
}

const purposeOf = ({ name }: Entity): string => `download ${name}`

export function downloadToken(context: RequestContext, entity: Entity): string {
  const sessionId = sessionIds.get(context)
  const download: Download = {
    nonce: randomUUID(),
    expires: Date.now() + DOWNLOAD_SECONDS * 1000,
    ...(sessionId ? { sessionId } : { user: context.user }),
  }
  const json = JSON.stringify(download, (_, it: unknown) =>
    typeof it === 'bigint' ? String(it) : it,
  )
  return context.application.keyring.seal(json, purposeOf(entity))
}

/** If the address has a token, its user becomes the request's, with the rights that they have now. */
export async function redeemDownloadToken(
  authenticator: Authenticator,
  context: RequestContext,
  entity: Entity,
): Promise<void> {
  const query = queryOf(context.request)
  const [, token] = [...query].find(([name]) => name.toLowerCase() === 'downloadtoken') ?? []
  if (!token) return
  const { keyring, backplane } = context.application
  const json = keyring.open(token, purposeOf(entity))
  if (json === undefined) throw tokenRefusal()
  const { nonce, expires, sessionId, user: carried } = JSON.parse(json) as Download
  if (Date.now() > expires) throw tokenRefusal()

  const user = sessionId ? await authenticator.userOf(context, sessionId) : carried
  const isAnothers = context.user && String(context.user.id) !== String(user?.id)
  if ((sessionId && !user) || isAnothers) throw tokenRefusal()
  if (!(await backplane.claims.claim(`download ${nonce}`))) throw tokenRefusal()
  if (user && !context.user) await authenticator.adopt(context, user)
}
