/** The one place where a value is checked against its field, be it live, JSON or text. */
import { isObject } from '../../common/objects.js'
import { DateOnly } from '../../common/values/date-only.js'
import { Decimal, tryParseDecimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'
import type { ValueType } from '../model/model.js'
import type { FieldType } from '../model/options.js'
import { itemOf } from '../model/value-types.js'
import { EntityFile, isFileContent } from './entity-file.js'

/** What MySQL's widest decimal holds, and so the most that is exact everywhere. */
export const DECIMAL_DIGITS = { whole: 35, fraction: 30 }

/** Gives the live value, or `undefined` if the input is none of this type. Null is the caller's matter. */
export const readValue = (type: ValueType, input: unknown): unknown =>
  READERS[type.type](input, type)

const GUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

/** PostgreSQL refuses a NUL, and half a surrogate pair has no UTF-8. */
const UNSTORABLE = /[\0\p{Surrogate}]/u

const READERS: Record<FieldType, (input: unknown, type: ValueType) => unknown> = {
  string: (input) => (typeof input === 'string' && !UNSTORABLE.test(input) ? input : undefined),
  guid: (input) =>
    typeof input === 'string' && GUID.test(input) ? input.toLowerCase() : undefined,
  int(input) {
    const whole = wholeNumber(input, 32)
    return whole === undefined ? undefined : Number(whole)
  },
  long: (input) => wholeNumber(input, 64),
  double(input) {
    const value = typeof input === 'number' ? input : exactNumber(input)?.toNumber()
    // Adding zero turns -0, which not every database keeps, into 0.
    return value !== undefined && Number.isFinite(value) ? value + 0 : undefined
  },
  decimal(input) {
    const value = exactNumber(input)
    return value && fits(value, DECIMAL_DIGITS) ? value : undefined
  },
  boolean(input) {
    if (typeof input === 'boolean') return input
    if (typeof input !== 'string' || !/^(true|false|1|0)$/i.test(input)) return undefined
    return /^[t1]/i.test(input)
  },
  dateTime(input) {
    const date = typeof input === 'string' ? parseInstant(input) : input
    const year = date instanceof Date ? date.getUTCFullYear() : NaN
    return year >= 1 && year <= 9999 ? date : undefined
  },
  date(input) {
    // .NET and spreadsheets write a date with midnight after it.
    const text = typeof input === 'string' && input.replace(/[T ]00:00(:00(\.0+)?)?Z?$/, '')
    const date = text ? DateOnly.tryParse(text) : input
    return date instanceof DateOnly ? date : undefined
  },
  time(input) {
    const time = typeof input === 'string' ? TimeOnly.tryParse(input) : input
    return time instanceof TimeOnly ? time : undefined
  },
  enum(input, type) {
    const { members } = type.enum!
    const text = typeof input === 'string' ? input.toLowerCase() : undefined
    const member =
      members.find(({ value }) => value === input) ??
      members.find(({ name }) => name === input) ??
      members.find(({ name }) => name.toLowerCase() === text) ??
      members.find(({ value }) => String(value).toLowerCase() === text)
    return member?.value
  },
  list(input, type) {
    if (!Array.isArray(input)) return undefined
    const items = input.map((item) => readValue(itemOf(type), item))
    return items.includes(undefined) ? undefined : items
  },
  binary: bytesIn,
  file: fileIn,
  image: fileIn,
}

export const fits = (value: Decimal, digits: typeof DECIMAL_DIGITS): boolean =>
  value.e < digits.whole && value.decimalPlaces() <= digits.fraction

/** The library goes by a member that JSON can have too. */
const isDecimal = (input: unknown): boolean =>
  Decimal.isDecimal(input) &&
  typeof input.toFixed === 'function' &&
  typeof input.toString === 'function'

function exactNumber(input: unknown): Decimal | undefined {
  const isNumeric = /^(string|number|bigint)$/.test(typeof input) || isDecimal(input)
  const value = isNumeric ? tryParseDecimal(String(input)) : undefined
  return value?.isZero() ? new Decimal(0) : value
}

function wholeNumber(input: unknown, bits: number): bigint | undefined {
  // Such a number has lost digits already.
  if (typeof input === 'number' && !Number.isSafeInteger(input)) return undefined
  const value = typeof input === 'number' ? undefined : exactNumber(input)
  if (typeof input !== 'number' && !value?.isInteger()) return undefined
  const whole = BigInt(value?.toFixed() ?? (input as number))
  return BigInt.asIntN(bits, whole) === whole ? whole : undefined
}

const INSTANT =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(?::(\d\d)(?:\.(\d+))?)?\s?(?:Z|([-+]\d\d):?(\d\d)?)?)?$/i

/** ISO 8601. Without a zone it is UTC, whatever the machine's is. */
export function parseInstant(text: string): Date | undefined {
  const [, day, time = '00:00', seconds = '00', fraction = '', hours, minutes = '00'] =
    INSTANT.exec(text) ?? []
  // `Date` would take the 30th of February for a day in March.
  if (!day || (day.slice(8) > '28' && !DateOnly.tryParse(day))) return undefined
  const zone = hours ? `${hours}:${minutes}` : 'Z'
  const date = new Date(`${day}T${time}:${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${zone}`)
  return Number.isNaN(date.getTime()) ? undefined : date
}

function bytesIn(input: unknown): Uint8Array | undefined {
  if (input instanceof Uint8Array) return input
  if (typeof input !== 'string' || /[^\w+/=-]|=[^=]/.test(input)) return undefined
  return Buffer.from(input, 'base64')
}

/** New content, or the description of the file that the row has already. */
function fileIn(input: unknown): unknown {
  if (isFileContent(input) || input instanceof EntityFile) return input
  if (!isObject(input)) return undefined
  const { id, fileName } = input
  const content = bytesIn(input['content'])
  if (content) return typeof fileName === 'string' ? { fileName, content } : undefined
  return typeof id === 'string' ? Object.assign(new EntityFile(), { id }) : undefined
}
