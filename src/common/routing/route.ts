import { encodeSegment, placeholder } from './link-url.js'
import type { RouteValue } from './parse-pattern.js'
import { canWrite, PathPattern, sameText, type RouteValues } from './path-pattern.js'

export type UrlValues = Readonly<Record<string, RouteValue | null | undefined>>

/** One pattern, or one for each culture. The first of those serves all other cultures too. */
export type Patterns = string | Readonly<Record<string, string>>

const languageOf = (culture: string): string => culture.split('-')[0]!

/** A name, and the addresses that it stands for. */
export class Route {
  readonly patterns: readonly PathPattern[]
  /** Empty unless the route is localised. */
  readonly cultures: readonly string[]

  constructor(
    readonly name: string,
    patterns: Patterns,
    defaults: Readonly<RouteValues> = {},
  ) {
    try {
      this.patterns =
        typeof patterns === 'string'
          ? [new PathPattern(patterns, defaults)]
          : localised(patterns, defaults)
    } catch (cause) {
      throw new Error(`The route ${name} cannot be used: ${(cause as Error).message}.`, { cause })
    }
    this.cultures = this.patterns.flatMap(({ culture }) => culture ?? [])
  }

  /** The pattern of this culture, or else one of its language. */
  ownPattern(wanted: string): PathPattern | undefined {
    if (this.cultures.length === 0) return undefined
    const language = languageOf(wanted)
    return (
      this.patterns.find(({ culture }) => sameText(culture!, wanted)) ??
      this.patterns.find(({ culture }) => sameText(culture!, language)) ??
      this.patterns.find(({ culture }) => sameText(languageOf(culture!), language))
    )
  }

  accepts(culture: string, values: UrlValues): boolean {
    const pattern = this.ownPattern(culture) ?? this.patterns[0]!
    return pattern.parameters.every((parameter) => {
      const value = valueNamed(parameter.name, values)
      return value == null ? pattern.canOmit(parameter) : canWrite(parameter, String(value))
    })
  }

  /**
   * The path in a culture, with a placeholder for each parameter in `open`. Letter case does not
   * count in the names of parameters.
   */
  pathFor(culture: string, values: UrlValues, open: readonly string[] = []): string {
    const pattern = this.ownPattern(culture) ?? this.patterns[0]!
    const texts = pattern.segments.flatMap(({ prefix, parameter, suffix }) => {
      if (!parameter) return encodeSegment(prefix)
      const { name, isOptional } = parameter
      const around = (text: string) => encodeSegment(prefix) + text + encodeSegment(suffix)
      const fallback = valueNamed(name, pattern.defaults) ?? ''
      if (open.some((other) => sameText(other, name))) {
        return around(placeholder(name, isOptional, String(fallback)))
      }

      const text = String(valueNamed(name, values) ?? fallback)
      if (text === '' && isOptional) return []
      if (canWrite(parameter, text)) return around(encodeSegment(text))
      throw new Error(`The route ${this.name} (${pattern.text}) needs a valid value for ${name}.`)
    })
    return `/${texts.join('/')}`
  }
}

const valueNamed = (name: string, values: UrlValues) =>
  Object.entries(values).findLast(([other]) => sameText(other, name))?.[1]

function localised(texts: Exclude<Patterns, string>, defaults: Readonly<RouteValues>) {
  const patterns = Object.entries(texts).map(
    ([culture, text]) => new PathPattern(text, defaults, canonical(culture)),
  )
  if (patterns.length === 0) throw new Error('it has no pattern')
  const namesIn = ({ parameters }: PathPattern) =>
    String(parameters.map(({ name, isOptional }) => `${name} ${isOptional}`).sort())
  const odd = patterns.find((pattern) => namesIn(pattern) !== namesIn(patterns[0]!))
  if (odd) throw new Error(`its pattern for ${odd.culture} has other parameters than the first`)
  return patterns
}

function canonical(culture: string): string {
  const isWellFormed = /^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(culture)
  const [known] = isWellFormed ? Intl.DateTimeFormat.supportedLocalesOf(culture) : []
  if (known) return known
  throw new Error(`"${culture}" is not the name of a culture, such as en-US`)
}
