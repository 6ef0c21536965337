/**
 * Tests text against a regular expression in time linear in the text, so that no address can keep
 * the server busy. It follows every way through the pattern at once instead of backtracking. Only
 * the structure is read here; single characters are still tested by the engine.
 */

type State =
  | { readonly accepts: RegExp; readonly next: State }
  | { readonly at: '^' | '$'; readonly next: State }
  | { readonly either: State[] }

/** Builds the states of one part of a pattern, given those that follow it. */
type Part = (next: State) => State

const MAX_STATES = 2000
const END: State = { either: [] }
const TOKEN =
  /\[(?:\\.|[^\]\\])*\]|\\(?:x[\da-fA-F]{2}|u[\da-fA-F]{4}|c[a-zA-Z]|0[0-7]{0,2}|.)|\((?:\?(?:<?[=!]|:|<\w+>))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gs
const QUANTIFIER = /^(?:([*+?])|\{(\d+)(,?)(\d*)\})/
const NEEDS_BACKTRACKING = /^(\\[1-9kbB]|\(\?<?[=!])/

/** The whole text has to match. What it throws completes "cannot be used: ...". */
export function linearRegex(source: string): { test(text: string): boolean } {
  // The engine has the better words for a syntax error.
  RegExp(source)
  const start = new Parser(source.match(TOKEN) ?? []).alternatives()(END)
  return {
    test(text) {
      let states = [start]
      for (let position = 0; position < text.length && states.length > 0; position++) {
        states = [...reachable(states, position, text)].flatMap((state) =>
          'accepts' in state && state.accepts.test(text[position]!) ? state.next : [],
        )
      }
      return reachable(states, text.length, text).has(END)
    },
  }
}

/** Without reading a character. */
function reachable(from: readonly State[], position: number, text: string): Set<State> {
  const found = new Set(from)
  for (const state of found) {
    if ('either' in state) for (const option of state.either) found.add(option)
    if ('at' in state && position === (state.at === '^' ? 0 : text.length)) found.add(state.next)
  }
  return found
}

class Parser {
  #size = 0

  constructor(private readonly tokens: string[]) {}

  alternatives(): Part {
    const options: Part[][] = [[]]
    for (let token = this.tokens.shift(); token && token !== ')'; token = this.tokens.shift()) {
      if (token === '|') options.push([])
      else options.at(-1)!.push(this.#repeated(this.#atom(token)))
    }
    return (next) => ({
      either: options.map((parts) => parts.reduceRight((rest, part) => part(rest), next)),
    })
  }

  #atom(token: string): Part {
    if (NEEDS_BACKTRACKING.test(token)) {
      throw new Error(`a regex constraint is matched in linear time, so it cannot use ${token}`)
    }
    if (token.startsWith('(')) return this.alternatives()
    if (token === '^' || token === '$') return (next) => ({ at: token, next })
    const accepts = new RegExp(token)
    return (next) => ({ accepts, next })
  }

  #repeated(atom: Part): Part {
    const part: Part = (next) => {
      if (++this.#size > MAX_STATES) throw new Error('its regex constraint repeats too much')
      return atom(next)
    }
    const [found, sign, from, comma, to] = QUANTIFIER.exec(this.tokens[0] ?? '') ?? []
    if (!found) return part
    this.tokens.shift()
    const min = sign ? Number(sign === '+') : Number(from)
    const max = sign === '?' ? 1 : sign || (comma && !to) ? Infinity : Number(to || from)

    return (next) => {
      let state = next
      if (max === Infinity) {
        const loop = { either: [next] }
        loop.either.push(part(loop))
        state = loop
      } else {
        for (let count = min; count < max; count++) state = { either: [next, part(state)] }
      }
      for (let count = 0; count < min; count++) state = part(state)
      return state
    }
  }
}
