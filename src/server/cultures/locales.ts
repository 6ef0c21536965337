import { LRUCache } from 'lru-cache'
import type { Culture, Locale } from '../../common/format/locale.js'
import { canonicalCulture } from '../../common/texts/catalogue.js'
import type { AppOptions } from '../app-options.js'
import { dateConventions } from './date-conventions.js'
import { numberConventions } from './number-conventions.js'

// Bounded, because an app may take either name from the request.
const locales = new LRUCache<string, Locale>({ max: 1000 })
const cultures = new LRUCache<string, Culture>({ max: 200 })

/**
 * The locale for a BCP 47 culture name and an IANA time zone. The calendar is always Gregorian and
 * the digits Latin, and the currency is that of the culture's region.
 *
 * @example
 * formatNumber(localeOf('cs-CZ', 'Europe/Prague'), 1234.5, 'c') // '1 234,50 Kč'
 */
export function localeOf(cultureName: string, timeZone: string): Locale {
  const key = `${cultureName}\n${timeZone}`
  let locale = locales.get(key)
  if (!locale) {
    locale = { culture: cultureOf(knownCulture(cultureName)), timeZone: knownZone(timeZone) }
    locales.set(key, locale)
  }
  return locale
}

/** The cultures that a request can choose from. The first is the default. */
export function culturesOf({ culture, cultures = [] }: AppOptions): string[] {
  return [...new Set([culture ?? cultures[0] ?? 'en-US', ...cultures].map(knownCulture))]
}

function cultureOf(name: string): Culture {
  let culture = cultures.get(name)
  if (!culture) {
    culture = { name, ...numberConventions(name), ...dateConventions(name) }
    cultures.set(name, culture)
  }
  return culture
}

/** The canonical name, without extensions that would choose another calendar or other digits. */
function knownCulture(name: string): string {
  const canonical = canonicalCulture(name)
  if (canonical) return canonical
  throw new Error(`Unknown culture "${name}". Use a BCP 47 name such as "en-US".`)
}

/** Aliases of UTC become `UTC`, which formats fastest. Other names stay as they were given. */
function knownZone(timeZone: string): string {
  try {
    const resolved = new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone
    return resolved === 'UTC' ? resolved : timeZone
  } catch (cause) {
    throw new Error(`Unknown time zone "${timeZone}". Use an IANA name such as "Europe/Prague".`, {
      cause,
    })
  }
}
