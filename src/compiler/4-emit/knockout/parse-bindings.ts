import { parse, tokenizer, tokTypes, type ArrowFunctionExpression, type Expression } from 'acorn'

/** One `name: expression` of a `data-bind`. The tree's offsets are into `source`. */
export interface WrittenBinding {
  readonly name: string
  readonly source: string
  /** What to add to those for an offset into the view. */
  readonly shift: number
  readonly expression: Expression
}

export class BindingSyntaxError extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message)
  }
}

/** The page's module is strict, so what goes into it has to be. */
const OPTIONS = { ecmaVersion: 2022, sourceType: 'module' } as const
const BLANK = /(?:[\s,]|\/\/.*|\/\*[^]*?\*\/)*/y
/** Knockout takes more for a name than JavaScript does: `my-handler`, `attr.title`. */
const NAME = /(?:'([^']+)'|"([^"]+)"|([\p{ID_Continue}$.-]+))\s*(:|(?=,|$))/uy
const OPENING = [tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL]
const CLOSING = [tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR]
const BEFORE = '() => ('

/** @param start Where the text stands in its view. */
export function parseBindings(written: string, start: number): WrittenBinding[] {
  // The whole list may stand in braces.
  const text = written.replace(/^(\s*)\{([^]*)\}(\s*)$/, '$1 $2 $3')
  const bindings: WrittenBinding[] = []
  let position = 0
  const read = (pattern: RegExp) => {
    pattern.lastIndex = position
    const match = pattern.exec(text)
    position += match?.[0].length ?? 0
    return match
  }

  for (read(BLANK); position < text.length; read(BLANK)) {
    const match = read(NAME)
    if (!match) throw new BindingSyntaxError('expected a name and a colon', position)
    const name = (match[1] ?? match[2] ?? match[3])!
    const length = match[4] ? lengthOfValue(text.slice(position), position) : 0
    const value = match[4] ? text.slice(position, position + length) : 'undefined'
    bindings.push({ name, shift: start + position - BEFORE.length, ...parseValue(value, position) })
    position += length
  }
  return bindings
}

/** Up to the first comma that is in no brackets. */
function lengthOfValue(rest: string, offset: number): number {
  return locating(offset, rest.length, () => {
    let depth = 0
    for (const { type, start } of tokenizer(rest, OPTIONS)) {
      if (type === tokTypes.comma && depth === 0) return start
      if (OPENING.includes(type)) depth++
      else if (CLOSING.includes(type) && --depth < 0)
        throw new BindingSyntaxError('this bracket closes nothing', offset + start)
    }
    return rest.length
  })
}

function parseValue(value: string, offset: number): Pick<WrittenBinding, 'source' | 'expression'> {
  const source = `${BEFORE}${value}\n)`
  const { body } = locating(offset - BEFORE.length, BEFORE.length + value.length, () =>
    parse(source, OPTIONS),
  )
  const { expression: accessor } = body[0] as { expression: ArrowFunctionExpression }
  return { source, expression: accessor.body as Expression }
}

function locating<Result>(offset: number, length: number, read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    if (!(error instanceof SyntaxError && 'pos' in error)) throw error
    const reason = error.message.replace(/ \(\d+:\d+\)$/, '').replace(/^./, (c) => c.toLowerCase())
    throw new BindingSyntaxError(reason, offset + Math.min(error.pos as number, length))
  }
}
