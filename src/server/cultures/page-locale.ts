import { TOKEN_HEADER } from '../../common/protocol.js'
import type { RequestContext } from '../request-context.js'
import { localeOf } from './locales.js'

/**
 * The end of a page's token: its culture, its zone and their signature. Every request of a page
 * carries the token, so it keeps the page's language whatever another tab has chosen since.
 */
export function pageLocale({ application, locale, culture, timeZone }: RequestContext): string {
  const { cultures, options, keyring } = application
  if (locale === application.locale && cultures.length < 2 && !options.chooseCulture) return ''
  return ` ${culture} ${timeZone} ${keyring.sign(`locale ${culture} ${timeZone}`)}`
}

/** Whether the request came from a page that named its locale. */
export function restorePageLocale(context: RequestContext): boolean {
  const token = context.request.get(TOKEN_HEADER)
  if (!token?.includes(' ') || context.request.method === 'GET') return false
  const [, culture, timeZone, signature] = token.split(' ')
  if (!context.application.keyring.verify(`locale ${culture} ${timeZone}`, signature)) return false
  context.locale = localeOf(culture!, timeZone!)
  return true
}
