import type { Field } from './model.js'

export const patternsOf = ({ pattern = [] }: Field['constraints']) =>
  typeof pattern === 'string' ? [{ pattern, message: undefined }] : pattern

/** With Unicode classes such as `\p{L}` if it can, and else as loosely as .NET reads escapes. */
export function regExpOf(pattern: string): RegExp | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags)
    } catch {
      continue
    }
  }
  return undefined
}
