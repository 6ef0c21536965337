import { format } from '../../common/expressions/dotnet/strings.js'
import { formatDayjs } from '../../common/format/dayjs.js'
import type { Locale } from '../../common/format/locale.js'
import { formatNumber } from '../../common/format/numbers.js'
import { remembered } from '../../common/remembered.js'
import { CAPTIONS } from '../../common/texts/captions.js'
import { fallbacksOf, type TextCatalogue } from '../../common/texts/catalogue.js'
import { MESSAGES_FILE, NAMES_FILE, OWN_FILE, OWN_TEXTS } from '../../common/texts/own-texts.js'
import { DateOnly } from '../../common/values/date-only.js'
import { Decimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'

declare global {
  /** The compiler adds the keys of the app's resource files. */
  interface DotwireTextKeys {}
}

/** Any string to an editor, but only a key that exists to `dotwire check`. */
export type TextKey = [keyof DotwireTextKeys] extends [never] ? string : keyof DotwireTextKeys

const known = new WeakMap<TextCatalogue, Map<string, Texts>>()

/** The app's texts in one language, by full key. */
export class Texts {
  /** For the browser: the translations of Dotwire's own texts, by their English. */
  readonly ownJson: string
  readonly #texts: ReadonlyMap<string, string>
  /** By key in lower case, for each culture from the closest to the neutral one. */
  readonly #messages: readonly ReadonlyMap<string, string>[]

  /** Cultures that use the same files share one instance, so requests cannot add to their number. */
  static of(catalogue: TextCatalogue, culture: string): Texts {
    const closest = fallbacksOf(culture).find((name) => Object.hasOwn(catalogue, name)) ?? ''
    const byCulture = remembered(known, catalogue, () => new Map())
    return remembered(byCulture, closest, () => new Texts(catalogue, closest))
  }

  private constructor(catalogue: TextCatalogue, culture: string) {
    const files = fallbacksOf(culture).map((name) => catalogue[name] ?? {})
    this.#messages = files.map(
      (file) => new Map(Object.entries(file).map(([key, text]) => [key.toLowerCase(), text])),
    )
    const captions = Object.entries(CAPTIONS).map(
      ([key, text]) => [`${OWN_FILE}.${key}`, text] as const,
    )
    this.#texts = new Map([...captions, ...files.reverse().flatMap((file) => Object.entries(file))])
    const own = Object.entries(OWN_TEXTS).map(([key, english]) => [
      english,
      this.find(`${OWN_FILE}.${key}`),
    ])
    this.ownJson = JSON.stringify(Object.fromEntries(own))
  }

  find(key: string): string | undefined {
    return this.#texts.get(key)
  }

  get(key: string): string {
    const text = this.find(key)
    if (text !== undefined) return text
    throw new Error(`There is no text "${key}". "Texts.Title" is Title in resources/Texts.json.`)
  }

  /** The texts of a file or of a section, by the rest of their keys. */
  section(name: string): Record<string, string> {
    const within = [...this.#texts].filter(([key]) => key.startsWith(`${name}.`))
    return Object.fromEntries(within.map(([key, text]) => [key.slice(name.length + 1), text]))
  }

  /** As `string.Format` does in a binding. Without values, the text is given as it stands. */
  format(key: string, values: readonly unknown[], locale: Locale): string {
    const writers = values.map((value) => (pattern?: string) => shown(value, pattern, locale))
    return values.length > 0 ? format(this.get(key), ...writers) : this.get(key)
  }

  /** The text of the first of these keys that `PropertyDisplayNames` has, in any letter case. */
  displayName(...keys: readonly string[]): string | undefined {
    const wanted = keys.map((key) => `${NAMES_FILE}.${key}`.toLowerCase())
    return wanted.flatMap((key) => this.#messages.map((texts) => texts.get(key))).find(Boolean)
  }

  /** The message of the first of these rules that has one. A closer language counts before that. */
  ruleMessage<Rule extends { readonly name: string }>(
    rules: readonly Rule[],
  ): { rule: Rule; text: string } | undefined {
    for (const messages of this.#messages) {
      for (const rule of rules) {
        const text = messages.get(`${MESSAGES_FILE}.${rule.name}`.toLowerCase())
        if (text) return { rule, text }
      }
    }
    return undefined
  }
}

function shown(value: unknown, pattern: string | undefined, locale: Locale): string {
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal) {
    return formatNumber(locale, value, pattern)
  }
  if (value instanceof Date || value instanceof DateOnly || value instanceof TimeOnly) {
    return formatDayjs(locale, value, pattern)
  }
  return String((value as string | boolean | null | undefined) ?? '')
}
