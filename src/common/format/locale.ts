/** Everything that decides how a value is shown and how typed text is read. */
export interface Locale {
  readonly culture: Culture
  /** An IANA name, such as `Europe/Prague`. */
  readonly timeZone: string
}

/**
 * A culture's conventions, as plain JSON. `Intl` differs from one engine to the next, so the server
 * asks it once and both sides work from this record.
 */
export interface Culture extends NumberConventions, DateConventions {
  /** A BCP 47 tag, such as `cs-CZ`. */
  readonly name: string
}

export interface NumberConventions {
  readonly number: NumberStyle
  readonly currency: NumberStyle
  readonly percent: NumberStyle
  /** Digits in the last group of a whole number, then in each one before: `[3, 2]` in India. */
  readonly groupSizes: readonly [last: number, others: number]
}

export interface NumberStyle {
  readonly decimal: string
  readonly group: string
  /** Decimal places when the format gives none. */
  readonly places: number
  readonly positive: Affixes
  readonly negative: Affixes
}

/** The text around the digits: `['-$', '']`. */
export type Affixes = readonly [prefix: string, suffix: string]

export interface DateConventions {
  /** From January. */
  readonly months: readonly string[]
  readonly shortMonths: readonly string[]
  /** The forms used beside a day, where they differ: Czech has `leden` but `5. ledna`. */
  readonly genitiveMonths?: readonly string[]
  readonly shortGenitiveMonths?: readonly string[]
  /** From Sunday. */
  readonly days: readonly string[]
  readonly shortDays: readonly string[]
  readonly dayPeriods: readonly [am: string, pm: string]
  /** The custom pattern for each standard format letter: `{ d: 'M/d/yyyy', ... }`. */
  readonly patterns: Readonly<Record<string, string>>
}
