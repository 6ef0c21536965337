import type { Affixes, NumberConventions, NumberStyle } from '../../common/format/locale.js'
import { currencyOf } from './currencies.js'

/** Long enough to show two full groups, and it has a fraction even as a percentage. */
const SAMPLE = 1234567890.125

/** Learns a culture's number conventions from how `Intl` writes a sample. */
export function numberConventions(culture: string): NumberConventions {
  const intl = (options: Intl.NumberFormatOptions) =>
    new Intl.NumberFormat(culture, { ...options, numberingSystem: 'latn' })
  const styleOf = (options: Intl.NumberFormatOptions, places: number) =>
    numberStyle(intl({ ...options, minimumFractionDigits: 1 }), places)

  const money = {
    style: 'currency',
    currency: currencyOf(new Intl.Locale(culture).maximize().region),
  } as const
  const [last = 3, others = last] = intl({})
    .formatToParts(SAMPLE)
    .filter(({ type }) => type === 'integer')
    .map(({ value }) => value.length)
    .reverse()

  return {
    number: styleOf({}, 2),
    currency: styleOf(money, intl(money).resolvedOptions().maximumFractionDigits ?? 2),
    percent: styleOf({ style: 'percent' }, 2),
    groupSizes: [last, others],
  }
}

function numberStyle(intl: Intl.NumberFormat, places: number): NumberStyle {
  const parts = intl.formatToParts(SAMPLE)
  const symbol = (wanted: string) => parts.find(({ type }) => type === wanted)?.value
  return {
    decimal: symbol('decimal') ?? '.',
    group: symbol('group') ?? '',
    places,
    positive: affixes(intl.format(SAMPLE)),
    negative: affixes(intl.format(-SAMPLE)),
  }
}

function affixes(sample: string): Affixes {
  const [prefix = '', suffix = ''] = sample.split(/\d.*\d/)
  return [prefix, suffix]
}
