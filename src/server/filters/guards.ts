import { isObject } from '../../common/objects.js'
import { Refusal } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { isLocalUrl, withQuery } from '../routing/urls.js'
import type { Guard } from './rules.js'

export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  isObject(value) && typeof value['then'] === 'function'

/** Asks each guard at most once in a request, and ends the request at the first that refuses. */
export class Guards {
  readonly #passed = new Set<Guard>()

  constructor(private readonly context: RequestContext) {}

  /** Gives a promise only if a policy does, since a call inside a lambda cannot wait. */
  verify(guards: readonly Guard[]): Promise<void> | undefined {
    for (const guard of guards) {
      if (this.#passed.has(guard)) continue
      if (!this.context.user) return askToSignIn(this.context)
      const verdict = guard(this.context)
      if (!isThenable(verdict)) this.#accept(guard, verdict)
      else {
        return Promise.resolve(verdict).then((awaited) => {
          this.#accept(guard, awaited)
          return this.verify(guards)
        })
      }
    }
    return undefined
  }

  #accept(guard: Guard, verdict: unknown): void {
    if (this.context.interruption) throw this.context.interruption
    if (verdict !== true) throw new Refusal('forbidden', 'You are not allowed to do this.')
    this.#passed.add(guard)
  }
}

export function askToSignIn(context: RequestContext, message = 'Sign in to do this.'): never {
  const { options, extension } = context.application
  const signInUrl = options.signInUrl ?? extension?.signInUrl(context)
  // A program cannot fill in a form.
  if (!signInUrl || context.endpoint) throw new Refusal('unauthenticated', message)

  const { originalUrl } = context.request
  const url = context.translateVirtualPath(signInUrl)
  if (!context.isPostBack && url.split('?')[0] === originalUrl.split('?')[0]) {
    throw new Error(`${signInUrl} is itself guarded. Mark its viewmodel with @NotAuthorized().`)
  }
  const returnUrl = isLocalUrl(originalUrl) ? originalUrl : undefined
  return context.redirectToUrl(withQuery(url, { returnUrl }))
}
