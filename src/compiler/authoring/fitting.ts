import type { ValueType } from '../typescript/value-type.js'

/** What written-out text is as a value of this type: itself, or the enum member that it names. */
export function textAs(text: string, { options }: ValueType): string | number | undefined {
  if (options.some((option) => isAnyText(option) || option.literal === text)) return text
  const named = options.flatMap(({ enumMembers, literal }) =>
    enumMembers.filter(({ name, value }) => name === text && (literal ?? value) === value),
  )
  return named[0]?.value
}

export const isAnyText = ({ category, literal }: ValueType): boolean =>
  category === 'any' || (category === 'string' && literal === undefined)
