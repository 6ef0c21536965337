import { ENTITY_TEXTS } from '../../common/texts/entity-texts.js'
import { textsIn } from '../../common/user.js'
import type { ApiRequest } from '../rest/api-request.js'
import { byMethod, type ApiRoute, type Handler } from '../rest/api-route.js'
import { grantsOf } from '../security/grants.js'
import { UnauthorizedError } from '../service/errors.js'
import { Faults } from '../service/faults.js'
import { memberNamed } from '../values/json-objects.js'
import { invalidToken, type Authenticator } from './authenticator.js'
import type { Ticket } from './sessions.js'
import { SignInManager } from './sign-in-manager.js'
import { accessToken, readTicket, TOKEN_SECONDS, writeTicket } from './tokens.js'
import type { KnownUser } from './user-provider.js'

/** The app's guards do not count for these, or a user whom they refuse could not even sign out. */
const open = (name: string, POST: Handler): [string, ApiRoute] => [
  name,
  { pattern: `/api/account/${name}`, isOpen: true, answer: byMethod({ POST }) },
]

export class AccountRoutes {
  readonly me: ApiRoute = {
    pattern: '/api/me',
    answer: byMethod({ GET: (request) => this.#describeUser(request) }),
  }

  /** By what follows `/api/account/`. */
  readonly actions = new Map([
    open('login', (request) => this.#login(request)),
    open('refresh', (request) => this.#refresh(request)),
    open('logout', (request) => this.#logout(request)),
    open('change-password', (request) => this.#changePassword(request)),
  ])

  constructor(private readonly authenticator: Authenticator) {}

  async #describeUser(request: ApiRequest): Promise<void> {
    const user = request.context.user as (KnownUser & { email?: string }) | undefined
    if (!user) throw new UnauthorizedError()
    const grants = grantsOf(user)
    const known = await this.authenticator.directory.permissionNames()
    request.send({
      id: typeof user.id === 'bigint' ? String(user.id) : user.id,
      name: user.name,
      email: user.email,
      roles: textsIn(user.roles),
      teams: grants.teams,
      permissions: known.filter((name) => grants.has(name)),
    })
  }

  async #login(request: ApiRequest): Promise<void> {
    const { userName, password } = await readTexts(request, 'userName', 'password')
    const started = await this.authenticator.signIn(request.context, userName, password)
    if (started) return sendTokens(request, started.user, started.ticket)
    throw new UnauthorizedError(ENTITY_TEXTS.SignInFailed, { errorCode: 'invalid_credentials' })
  }

  async #refresh(request: ApiRequest): Promise<void> {
    const { context } = request
    const spent = await readRefreshToken(request)
    const user = await this.authenticator.userOf(context, spent.sessionId)
    const next = user && (await this.authenticator.sessions.exchange(spent))
    if (!next) throw invalidToken(context)
    await sendTokens(request, user, next)
  }

  /** A client whose access token has expired can send its refresh token instead. */
  async #logout(request: ApiRequest): Promise<void> {
    const { context } = request
    const hasBody = context.request.is('json') && context.request.get('content-length') !== '0'
    const body = hasBody ? await request.json() : undefined
    const given = memberNamed(body, 'refreshToken')
    if (given === undefined) await this.authenticator.identify(context)
    else await this.authenticator.sessions.end(ticketIn(request, given).sessionId)
    await new SignInManager(this.authenticator, context).signOut()
    context.response.status(204).end()
  }

  async #changePassword(request: ApiRequest): Promise<void> {
    const { context } = request
    await this.authenticator.identify(context)
    if (!context.user) throw new UnauthorizedError()
    const given = await readTexts(request, 'currentPassword', 'newPassword')
    const manager = new SignInManager(this.authenticator, context)
    await manager.changePassword(given.currentPassword, given.newPassword)
    context.response.status(204).end()
  }
}

async function sendTokens(request: ApiRequest, user: KnownUser, ticket: Ticket): Promise<void> {
  const { application, response } = request.context
  response.setHeader('Cache-Control', 'no-store')
  request.send({
    token: await accessToken(application.keyring, String(user.id), ticket.sessionId),
    refreshToken: writeTicket(application.keyring, 'refresh token', ticket),
    expiresIn: TOKEN_SECONDS,
  })
}

const readRefreshToken = async (request: ApiRequest): Promise<Ticket> =>
  ticketIn(request, (await readTexts(request, 'refreshToken')).refreshToken)

function ticketIn({ context }: ApiRequest, given: unknown): Ticket {
  const { keyring } = context.application
  const ticket = typeof given === 'string' && readTicket(keyring, 'refresh token', given)
  if (!ticket) throw invalidToken(context)
  return ticket
}

async function readTexts<Name extends string>(request: ApiRequest, ...names: Name[]) {
  const { caller } = request
  const body = await request.json()
  const faults = new Faults(caller)
  const entries = names.map((name) => [name, memberNamed(body, name)] as const)
  for (const [name, value] of entries) {
    if (typeof value !== 'string')
      faults.note(name, caller.say(value == null ? 'FieldRequired' : 'FieldNotText', name))
  }
  faults.throwAny()
  return Object.fromEntries(entries) as Record<Name, string>
}
