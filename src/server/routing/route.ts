import {
  parseRoutePattern,
  type RouteSegment,
  type RouteValue,
} from '../../common/route-pattern.js'
import type { UrlValues } from './urls.js'

export type RouteValues = Record<string, RouteValue>

const sameText = (a: string, b: string): boolean => a === b || a.toLowerCase() === b.toLowerCase()

/** A pattern such as `orders/{id:int}`, which reads paths and writes them. */
export class Route {
  readonly #segments: readonly RouteSegment[]
  readonly #defaults: Readonly<RouteValues>

  constructor(
    readonly name: string,
    readonly pattern: string,
    defaults: Readonly<RouteValues> = {},
  ) {
    try {
      this.#segments = parseRoutePattern(pattern.replace(/^\/|\/$/g, ''))
    } catch (cause) {
      throw new Error(`The route ${name} cannot be used: ${(cause as Error).message}.`, { cause })
    }
    this.#defaults = defaults
  }

  /** Sorts fixed text before a constrained parameter, and that before one that takes anything. */
  get precedence(): string {
    const rank = ({ prefix, parameter, suffix }: RouteSegment) =>
      !parameter ? 0 : parameter.constraint || prefix || suffix ? 1 : 2
    return this.#segments.map(rank).join('')
  }

  match(texts: readonly string[]): RouteValues | undefined {
    const values = texts.length <= this.#segments.length && this.#read(texts, 0, 0)
    return values ? { ...this.#defaults, ...values } : undefined
  }

  /**
   * An optional part gives its text up if the rest needs it, so `{language?}/about` matches
   * `/about`. The pattern bounds the number of attempts, whatever the path.
   */
  #read(texts: readonly string[], position: number, index: number): RouteValues | undefined {
    const [segment, text] = [this.#segments[index], texts[position]]
    if (!segment) return text === undefined ? {} : undefined

    const value = text === undefined ? undefined : read(segment, text)
    const rest = value !== undefined && this.#read(texts, position + 1, index + 1)
    if (rest) return segment.parameter ? { [segment.parameter.name]: value, ...rest } : rest
    return this.#isOptional(segment) ? this.#read(texts, position, index + 1) : undefined
  }

  pathFor(values: UrlValues): string {
    const texts = this.#segments.flatMap(({ prefix, parameter, suffix }) => {
      if (!parameter) return prefix
      const value = values[parameter.name] ?? this.#defaults[parameter.name] ?? ''
      if (value === '' && parameter.isOptional) return []
      const text = String(value)
      // A browser would take dots for steps up the path.
      if (/^\.{0,2}$/.test(text) || (parameter.constraint ?? String)(text) === undefined) {
        throw new Error(
          `The route ${this.name} (${this.pattern}) needs a valid value for ${parameter.name}.`,
        )
      }
      return prefix + text + suffix
    })
    return `/${texts.map(encodeURIComponent).join('/')}`
  }

  #isOptional({ parameter }: RouteSegment): boolean {
    if (!parameter) return false
    return parameter.isOptional || Object.hasOwn(this.#defaults, parameter.name)
  }
}

function read({ prefix, parameter, suffix }: RouteSegment, text: string): RouteValue | undefined {
  if (!parameter) return sameText(text, prefix) ? text : undefined
  const end = text.length - suffix.length
  const fits =
    end > prefix.length &&
    sameText(text.slice(0, prefix.length), prefix) &&
    sameText(text.slice(end), suffix)
  return fits ? (parameter.constraint ?? String)(text.slice(prefix.length, end)) : undefined
}
