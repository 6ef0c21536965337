/**
 * When a connection that it has used before breaks ahead of the answer, Chromium sends the POST
 * again, unseen by the page, and a proxy may do likewise. The copy would run a second time: at once
 * if it is a call, and after a miss if it is a command. So each sending has an id, which is claimed.
 */
import type { Request } from 'express'
import { SENDING_HEADER, TOKEN_HEADER } from '../../common/protocol.js'
import type { RequestContext } from '../request-context.js'
import { Refusal } from './refusals.js'

const MAX_ID_LENGTH = 32
/** Enough of a verified token to keep one browser's ids from meeting another's. */
const BROWSER_LENGTH = 12

/** Gives a promise only where other processes have to be asked. */
export function claimMessage({
  application,
  request,
  response,
}: RequestContext): Promise<void> | void {
  const id = request.headers[SENDING_HEADER] as string | undefined
  if (id === undefined) return
  if (id.length > MAX_ID_LENGTH) {
    throw new Refusal('malformed', `${SENDING_HEADER} is longer than ${MAX_ID_LENGTH} characters.`)
  }
  // A browser that has heard anything does not resend. That holds where no claim outlives this process.
  if (isStraightFromBrowser(request)) response.writeProcessing()

  const browser = (request.headers[TOKEN_HEADER] as string).slice(0, BROWSER_LENGTH)
  // Joining copies the text, where `+` would keep both headers alive for as long as the claim.
  const isFirst = application.backplane.claims.claim([browser, id].join(' '))
  return typeof isFirst === 'boolean' ? refuseUnless(isFirst) : isFirst.then(refuseUnless)
}

function refuseUnless(isFirst: boolean): void {
  if (isFirst) return
  throw new Refusal(
    'repeated',
    'The connection broke, and the command may have run. Check before you retry.',
  )
}

/** A proxy may take an informational response for the answer. */
const isStraightFromBrowser = ({ httpVersion, headers }: Request): boolean =>
  httpVersion === '1.1' &&
  headers.connection === 'keep-alive' &&
  !(
    headers['x-forwarded-for'] ??
    headers['x-forwarded-proto'] ??
    headers['x-real-ip'] ??
    headers.forwarded ??
    headers.via
  )
