import { randomBytes, scryptSync, timingSafeEqual } from 'node:crypto'
import type { Request, RequestHandler, Response } from 'express'

interface Account {
  readonly id: string
  readonly name: string
  readonly roles: readonly string[]
}

const COOKIE = 'invoices-session'
const SALT = randomBytes(16)
const hash = (password: string) => scryptSync(password, SALT, 32)

/** A real app would keep accounts and sessions in its database. */
const ACCOUNTS: readonly Account[] = [
  { id: 'manager', name: 'manager', roles: ['manager'] },
  { id: 'clerk', name: 'clerk', roles: [] },
]
const PASSWORD = hash('invoices')
const sessions = new Map<string, Account>()

const sessionOf = ({ headers }: Request): string =>
  new RegExp(`(?:^|; )${COOKIE}=([\\w-]+)`).exec(headers.cookie ?? '')?.[1] ?? ''

/** Dotwire's guards read `request.user`, whoever sets it. */
export const identifyUser: RequestHandler = (request, _, next) => {
  Object.assign(request, { user: sessions.get(sessionOf(request)) })
  next()
}

export function signIn(name: string, password: string, response: Response): boolean {
  const isRight = timingSafeEqual(hash(password), PASSWORD)
  const account = ACCOUNTS.find(({ id }) => id === name.trim().toLowerCase())
  if (!account || !isRight) return false

  const session = randomBytes(24).toString('base64url')
  sessions.set(session, account)
  response.cookie(COOKIE, session, { httpOnly: true, sameSite: 'lax', secure: response.req.secure })
  return true
}

export function signOut(request: Request, response: Response): void {
  sessions.delete(sessionOf(request))
  response.clearCookie(COOKIE)
}
