import { instantOf } from '../../common/format/time-zone.js'
import { DateOnly } from '../../common/values/date-only.js'
import { tryParseDecimal, type Decimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'
import type { Clause, Filter } from '../../entities/query/filter-syntax.js'
import { parseInstant } from '../../entities/values/read-value.js'
import { clause } from './filter-parts.js'

export type ListFilterKind =
  'text' | 'exact' | 'choice' | 'choices' | 'whole' | 'number' | 'date' | 'dateTime' | 'time'

const LAST_MOMENT = { hour: 23, minute: 59, second: 59, millisecond: 999 }
const FIRST_MOMENT = { hour: 0, minute: 0, second: 0, millisecond: 0 }

/**
 * The inputs for one column. It only reads and writes clauses of the list's filter, which is checked
 * against the caller's rights like any other.
 */
export class ListFilterEditor {
  /** The path that its clauses test. */
  id = ''
  title = ''
  kind: ListFilterKind = 'text'
  choices: { value: string; text: string }[] = []

  text = ''
  choice: string | null = null
  chosen: string[] = []
  fromNumber: Decimal | null = null
  toNumber: Decimal | null = null
  fromDate: DateOnly | null = null
  toDate: DateOnly | null = null
  fromTime: TimeOnly | null = null
  toTime: TimeOnly | null = null

  /** Whether it can show this part, and so replaces it. */
  owns(part: Filter): part is Clause {
    if (part.kind !== 'clause' || part.path.toLowerCase() !== this.id.toLowerCase()) return false
    const { operator, values } = part
    const areOffered = values.every((value) => this.choices.some((it) => it.value === value))
    if (values.includes(null)) return false
    if (this.kind === 'text') return operator === '=*'
    if (this.kind === 'exact') return operator === '='
    if (this.kind === 'choice') return operator === '=' && areOffered
    if (this.kind === 'choices') return (operator === '=' || operator === '=in=') && areOffered
    return operator === '>=' || operator === '<='
  }

  read(parts: readonly Filter[], timeZone: string): void {
    for (const { operator, values } of parts.filter((part) => this.owns(part))) {
      const value = values[0]!
      const end = operator === '>=' ? 'from' : 'to'
      if (this.kind === 'text' || this.kind === 'exact') this.text = value
      else if (this.kind === 'choice') this.choice = value
      else if (this.kind === 'choices') this.chosen = values as string[]
      else if (this.kind === 'time') this[`${end}Time`] = TimeOnly.tryParse(value) ?? null
      else if (this.kind === 'date') this[`${end}Date`] = DateOnly.tryParse(value) ?? null
      else if (this.kind === 'dateTime') this[`${end}Date`] = dayOf(value, timeZone)
      else this[`${end}Number`] = tryParseDecimal(value) ?? null
    }
  }

  write(timeZone: string): Clause[] {
    const { id, kind, choice, chosen } = this
    const text = this.text.trim()
    if (kind === 'text' || kind === 'exact')
      return text ? [clause(id, kind === 'text' ? '=*' : '=', text)] : []
    if (kind === 'choice') return choice === null ? [] : [clause(id, '=', choice)]
    if (kind === 'choices')
      return chosen.length > 0 ? [clause(id, chosen.length > 1 ? '=in=' : '=', ...chosen)] : []
    const [from, to] = this.#ends(timeZone)
    return [...(from ? [clause(id, '>=', from)] : []), ...(to ? [clause(id, '<=', to)] : [])]
  }

  #ends(timeZone: string): (string | undefined)[] {
    const { kind, fromNumber, toNumber, fromDate, toDate } = this
    const at = (day: DateOnly | null, time: typeof FIRST_MOMENT) =>
      day
        ? instantOf(
            { year: day.year, month: day.month, day: day.day, ...time },
            timeZone,
          ).toISOString()
        : undefined
    if (kind === 'dateTime') return [at(fromDate, FIRST_MOMENT), at(toDate, LAST_MOMENT)]
    if (kind === 'date') return [fromDate?.toString(), toDate?.toString()]
    if (kind === 'time') return [this.fromTime?.toString(), this.toTime?.toString()]
    if (kind === 'whole') return [fromNumber?.ceil().toFixed(), toNumber?.floor().toFixed()]
    return [fromNumber?.toFixed(), toNumber?.toFixed()]
  }
}

function dayOf(text: string, timeZone: string): DateOnly | null {
  const instant = parseInstant(text)
  return instant ? DateOnly.from(instant, timeZone) : null
}
