/** V8's usual ten frames end inside Dotwire, before the binding that started it all. */
export const STACK_DEPTH = 50

export interface StackFrame {
  /** The function's, or empty. */
  readonly name: string
  /** A path or a URL. */
  readonly file: string
  /** From 1, as the column is. */
  readonly line: number
  readonly column: number
}

/** V8's with a name and without one, and those of Firefox and Safari. */
const FORMS = [
  /^\s+at (?:async )?(?<name>.+?) \((?<file>.+):(?<line>[1-9]\d*):(?<column>[1-9]\d*)\)$/,
  /^\s+at (?:async )?(?<file>.+):(?<line>[1-9]\d*):(?<column>[1-9]\d*)$/,
  /^(?<name>[^@]*)@(?<file>https?:.+):(?<line>[1-9]\d*):(?<column>[1-9]\d*)$/,
]

/** Innermost first. Those of built-in functions, which have no place, are left out. */
export const framesOf = (stack = ''): StackFrame[] =>
  stack.split('\n').flatMap((text) => {
    const groups = FORMS.map((form) => form.exec(text)?.groups).find(Boolean)
    if (!groups) return []
    const { name = '', file, line, column } = groups
    return { name, file: file!, line: Number(line), column: Number(column) }
  })
