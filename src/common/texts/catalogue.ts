/**
 * The app's resource files, by culture and then by full key. The neutral files' culture is `''`.
 *
 * @example
 * { '': { 'Texts.Title': 'Orders' }, cs: { 'Texts.Title': 'Objednávky' } }
 */
export type TextCatalogue = Readonly<Record<string, Readonly<Record<string, string>>>>

/** Where a culture looks for a text, in order: `cs-CZ`, `cs`, and the neutral file. */
export function fallbacksOf(culture: string): string[] {
  const parts = culture.split('-')
  return [...parts.map((_, dropped) => parts.slice(0, parts.length - dropped).join('-')), '']
}

/** `cs-cz` as `cs-CZ`, or `undefined` for a name that is no culture's. */
export function canonicalCulture(name: string): string | undefined {
  try {
    // Intl would quietly use the machine's culture in place of one that it lacks.
    return Intl.DateTimeFormat.supportedLocalesOf(new Intl.Locale(name).baseName)[0]
  } catch {
    return undefined
  }
}
