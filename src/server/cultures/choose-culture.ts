import { canonicalCulture, fallbacksOf } from '../../common/texts/catalogue.js'
import type { RequestContext } from '../request-context.js'
import { restorePageLocale } from './page-locale.js'

const COOKIE = /(?:^|;\s*)dotwire-culture=([\w-]+)/
const YEAR_MS = 365 * 24 * 60 * 60 * 1000

/** Sets a request's culture, unless its address or the page that sent it has settled that. */
export async function chooseCulture(context: RequestContext): Promise<void> {
  if (restorePageLocale(context) || context.hasOwnCulture) return
  const { request, response, application } = context
  const { cultures, options } = application
  if (cultures.length < 2 && !options.chooseCulture) return
  response.vary('Accept-Language').vary('Cookie')

  const chosen = await options.chooseCulture?.(context)
  // Without a list there is nothing to hold the function's answer against.
  const culture =
    (chosen && (options.cultures ? closest(chosen, cultures) : canonicalCulture(chosen))) ||
    fromQuery(context) ||
    closest(COOKIE.exec(request.headers.cookie ?? '')?.[1], cultures) ||
    request
      .acceptsLanguages()
      .map((name) => closest(name, cultures))
      .find(Boolean)
  if (culture) context.changeCurrentCulture(culture)
}

/** `?culture=cs` is remembered, so a plain link switches the language of the whole app. */
function fromQuery({ query, request, response, application }: RequestContext): string | undefined {
  const culture = closest(query['culture'], application.cultures)
  if (!culture) return undefined
  response.cookie('dotwire-culture', culture, {
    path: request.baseUrl || '/',
    maxAge: YEAR_MS,
    sameSite: 'lax',
    httpOnly: true,
    secure: request.secure,
  })
  return culture
}

/** The culture itself, or else the first that shares the most with it: `de-CH` finds `de-DE`. */
function closest(wanted: unknown, cultures: readonly string[]): string | undefined {
  if (typeof wanted !== 'string') return undefined
  for (const name of fallbacksOf(wanted.slice(0, 35).toLowerCase())) {
    const found =
      cultures.find((culture) => culture.toLowerCase() === name) ??
      cultures.find((culture) => culture.toLowerCase().startsWith(`${name}-`))
    if (found) return found
  }
  return undefined
}
