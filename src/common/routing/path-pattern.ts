import {
  parseRoutePattern,
  type RouteParameter,
  type RouteSegment,
  type RouteValue,
} from './parse-pattern.js'

export type RouteValues = Record<string, RouteValue>

export const sameText = (a: string, b: string): boolean =>
  a === b || a.toLowerCase() === b.toLowerCase()

/** A pattern such as `orders/{id:int}`, which reads paths. */
export class PathPattern {
  readonly segments: readonly RouteSegment[]
  readonly parameters: readonly RouteParameter[]

  constructor(
    readonly text: string,
    readonly defaults: Readonly<RouteValues>,
    readonly culture?: string,
  ) {
    this.segments = parseRoutePattern(text.replace(/^\/|\/$/g, ''))
    this.parameters = this.segments.flatMap(({ parameter }) => parameter ?? [])
  }

  /** Sorts fixed text before a constrained parameter, and that before one that takes anything. */
  get precedence(): string {
    const rank = ({ prefix, parameter, suffix }: RouteSegment) =>
      !parameter ? 0 : parameter.constraint || prefix || suffix ? 1 : 2
    return this.segments.map(rank).join('')
  }

  canOmit({ name, isOptional }: RouteParameter): boolean {
    return isOptional || Object.hasOwn(this.defaults, name)
  }

  /**
   * An optional part gives its text up if the rest needs it, so `{language?}/about` matches
   * `/about`. No text is tried against a part twice, so the time is linear in the path.
   */
  match(texts: readonly string[]): RouteValues | undefined {
    if (texts.length > this.segments.length) return undefined
    let skipped: Set<number> | undefined

    const from = (position: number, index: number): RouteValues | undefined => {
      const [segment, text] = [this.segments[index], texts[position]]
      if (!segment) return text === undefined ? {} : undefined
      // Only a skipped part opens a second way to the same place.
      const place = position * this.segments.length + index
      if (skipped?.has(place)) return undefined
      skipped?.add(place)

      const { parameter } = segment
      const value = text === undefined ? undefined : read(segment, text)
      const rest = value !== undefined && from(position + 1, index + 1)
      if (rest) return parameter ? { [parameter.name]: value, ...rest } : rest
      if (!parameter || !this.canOmit(parameter)) return undefined
      skipped ??= new Set()
      return from(position, index + 1)
    }
    const values = from(0, 0)
    return values && { ...this.defaults, ...values }
  }
}

/** A browser would take dots for steps up the path. */
export const canWrite = ({ constraint }: RouteParameter, text: string): boolean =>
  !/^\.{0,2}$/.test(text) && (constraint ?? String)(text) !== undefined

function read({ prefix, parameter, suffix }: RouteSegment, text: string): RouteValue | undefined {
  if (!parameter) return sameText(text, prefix) ? text : undefined
  const end = text.length - suffix.length
  const fits =
    end > prefix.length &&
    sameText(text.slice(0, prefix.length), prefix) &&
    sameText(text.slice(end), suffix)
  return fits ? (parameter.constraint ?? String)(text.slice(prefix.length, end)) : undefined
}
