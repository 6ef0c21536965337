/** Marks a format string as one of Day.js, as in `dayjs:lll`. */
export const DAYJS_PREFIX = 'dayjs:'

/** Text in brackets, a token, or any one character. */
export const DAYJS_PIECE =
  /\[([^\]]+)\]|(LTS?|l{1,4}|L{1,4}|YYYY|YY|M{1,4}|DD?|d{1,4}|HH?|hh?|a|A|mm?|ss?|ZZ?|SSS)|./gsu

export const isDayjsFormat = (format: unknown): format is `dayjs:${string}` =>
  typeof format === 'string' && format.startsWith(DAYJS_PREFIX)
