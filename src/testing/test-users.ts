import { randomUUID } from 'node:crypto'
import type { RequestHandler } from 'express'
import type { User } from '../server/request-context.js'

const COOKIE = /(?:^|;\s*)dotwire-test-user=([\w-]+)/

/** Signs users in without the app's own sign-in. */
export class TestUsers {
  readonly #byId = new Map<string | undefined, User>()

  readonly middleware: RequestHandler = (request, _, next) => {
    const user = this.#byId.get(COOKIE.exec(request.headers.cookie ?? '')?.[1])
    if (user) Object.assign(request, { user })
    next()
  }

  /** The `Set-Cookie` that makes a browser this user's, or leaves it to the app again. */
  cookieFor(user: User | undefined): string {
    const id = randomUUID()
    if (user) this.#byId.set(id, user)
    return `dotwire-test-user=${id}; Path=/; HttpOnly`
  }
}
