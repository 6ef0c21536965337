import { decodeJwt, errors, jwtVerify, SignJWT } from 'jose'
import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import type { Keyring } from '../../server/security/keyring.js'
import { UnauthorizedError } from '../service/errors.js'
import type { Ticket } from './sessions.js'

export const TOKEN_SECONDS = 15 * 60

const ISSUER = 'dotwire'
const ALGORITHM = 'HS256'

/** It says nothing of roles, which are read anew for each request. */
export const accessToken = (keyring: Keyring, userId: string, sessionId: string): Promise<string> =>
  new SignJWT({ sid: sessionId })
    .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
    .setIssuer(ISSUER)
    .setSubject(userId)
    .setIssuedAt()
    .setExpirationTime(`${TOKEN_SECONDS}s`)
    .sign(keyring.tokenKeys[0]!)

/** Nothing for a token that is forged or expired. */
export async function sessionIdIn(keyring: Keyring, token: string): Promise<string | undefined> {
  const demands = { algorithms: [ALGORITHM], issuer: ISSUER, requiredClaims: ['exp', 'sid'] }
  for (const key of keyring.tokenKeys) {
    try {
      return (await jwtVerify<{ sid: string }>(token, key, demands)).payload.sid
    } catch (error) {
      if (!(error instanceof errors.JOSEError)) throw error
    }
  }
  return undefined
}

/** Whether it says that it is Dotwire's, which proves nothing. */
export function claimsToBeOurs(token: string): boolean {
  try {
    return decodeJwt(token).iss === ISSUER
  } catch {
    return false
  }
}

/** Neither can stand in for the other. */
type Carrier = 'cookie' | 'refresh token'

/** It is signed, so that a spent ticket can be told from one that was made up. */
export function writeTicket(keyring: Keyring, carrier: Carrier, ticket: Ticket): string {
  const text = `${ticket.sessionId}.${ticket.secret}`
  return `${text}.${keyring.sign(`session ${carrier} ${text}`)}`
}

export function readTicket(keyring: Keyring, carrier: Carrier, text: string): Ticket | undefined {
  const [, sessionId = '', secret = '', signature] =
    /^([\w-]+)\.([\w-]+)\.([\w-]+)$/.exec(text) ?? []
  const isOurs = keyring.verify(`session ${carrier} ${sessionId}.${secret}`, signature)
  return isOurs ? { sessionId, secret } : undefined
}

export const tokenRefusal = (): UnauthorizedError =>
  new UnauthorizedError(ENTITY_TEXTS.TokenInvalid, { errorCode: 'invalid_token' })
