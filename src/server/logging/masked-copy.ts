import { EventEmitter } from 'node:events'
import { isAnyArrayBuffer, isNativeError, isPromise, isProxy } from 'node:util/types'
import { DateOnly } from '../../common/values/date-only.js'
import { Decimal } from '../../common/values/decimal.js'
import { TimeOnly } from '../../common/values/time-only.js'
import { RequestContext } from '../request-context.js'
import { Container } from '../services/container.js'
import { summaryOf } from './errors.js'
import { isSensitiveMember, isSensitiveName, isSensitiveObject } from './sensitive.js'

export const MASK = '***'

const MAX_DEPTH = 6
const MAX_ITEMS = 20
const MAX_TEXT = 200
/** Roughly, in characters of JSON. A longer line than 4 KB could mix with another worker's. */
const MAX_SIZE = 2000
const VALUE_SIZE = 8

/** Small, plain JSON without what is sensitive. It runs no getter, `toJSON` or trap of a proxy. */
export const maskedCopy = (value: unknown): unknown => new Copier().copy(value)

class Copier {
  readonly #path: object[] = []
  #room = MAX_SIZE

  copy(value: unknown): unknown {
    this.#room -= VALUE_SIZE
    if (value === undefined || value === null || typeof value === 'boolean') return value
    if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
    if (typeof value === 'function') return '[Function]'
    if (typeof value !== 'object') return this.#text(String(value as string | bigint | symbol))

    const summary = this.#path.includes(value) ? '[Circular]' : summarize(value)
    if (summary !== undefined) return this.#text(summary)
    if (this.#path.length > MAX_DEPTH) return '…'
    this.#path.push(value)
    const copy = this.#contentOf(value)
    this.#path.pop()
    return copy
  }

  #contentOf(value: object): unknown {
    if (Array.isArray(value)) return this.#list(value, value.length)
    if (value instanceof Set) return this.#list(value, value.size)
    if (value instanceof Map) return this.#list(maskedEntries(value), value.size)

    const names = Object.keys(value)
    const entries: [string, unknown][] = []
    for (const name of names) {
      if (this.#room <= 0) break
      const member = Object.getOwnPropertyDescriptor(value, name)!
      const held: unknown = 'value' in member ? member.value : '[Getter]'
      const shown = isSensitiveMember(value, name) ? MASK : held
      entries.push([this.#text(name), this.copy(shown)])
    }
    if (entries.length < names.length) entries.push(['…', `${names.length - entries.length} more`])
    return Object.fromEntries(entries)
  }

  #list(all: Iterable<unknown>, count: number): unknown[] {
    const items: unknown[] = []
    for (const item of all) {
      if (items.length === MAX_ITEMS || this.#room <= 0)
        return [...items, `… ${count - items.length} more`]
      items.push(this.copy(item))
    }
    return items
  }

  #text(whole: string): string {
    const text = whole.length > MAX_TEXT ? `${whole.slice(0, MAX_TEXT)}…` : whole
    this.#room -= Buffer.byteLength(JSON.stringify(text))
    return text
  }
}

function* maskedEntries(map: Map<unknown, unknown>): Generator<unknown[]> {
  for (const [key, value] of map)
    yield [key, typeof key === 'string' && isSensitiveName(key) ? MASK : value]
}

/** For an object whose members are of no use, or lead to headers, connections and the config. */
function summarize(value: object): string | undefined {
  if (isProxy(value)) return '[Proxy]'
  if (isSensitiveObject(value)) return MASK
  if (value instanceof Date) return Number.isNaN(+value) ? 'Invalid Date' : value.toISOString()
  if (value instanceof Decimal || value instanceof DateOnly || value instanceof TimeOnly)
    return value.toString()
  if (ArrayBuffer.isView(value) || isAnyArrayBuffer(value)) return `[${value.byteLength} bytes]`
  if (isNativeError(value)) return summaryOf(value)
  const isMachinery = [RequestContext, Container, EventEmitter, URL].some(
    (it) => value instanceof it,
  )
  return isMachinery || isPromise(value) ? `[${value.constructor.name}]` : undefined
}
