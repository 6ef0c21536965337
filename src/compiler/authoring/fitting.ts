import type { ValueType } from '../typescript/value-type.js'

/** What written-out text is as a value of this type: itself, or the enum member that it names. */
export function textAs(
  text: string,
  { options }: ValueType,
): string | number | boolean | undefined {
  if (options.some((option) => isAnyText(option) || option.literal === text)) return text
  const named = options.flatMap(({ enumMembers, literal }) =>
    enumMembers.filter(({ name, value }) => name === text && (literal ?? value) === value),
  )
  const plain = /^(true|false)$/i.test(text)
    ? text.length === 4
    : /^-?\d+(\.\d+)?$/.test(text)
      ? Number(text)
      : undefined
  const fits = options.some(
    ({ category, literal }) => category === typeof plain && (literal ?? plain) === plain,
  )
  return named[0]?.value ?? (fits ? plain : undefined)
}

export const isAnyText = ({ category, literal }: ValueType): boolean =>
  category === 'any' || (category === 'string' && literal === undefined)

/** If a type is some names of an enum's members: their values, by name. */
export function membersNamedBy(
  names: ValueType,
  wanted: ValueType,
): Record<string, unknown> | undefined {
  if (names.category !== 'string' || names.isNullable || wanted.category !== 'enum')
    return undefined
  const entries = names.options.flatMap(({ literal }) =>
    typeof literal === 'string' ? [[literal, textAs(literal, wanted)] as const] : [],
  )
  const areMembers = entries.length > 0 && entries.every(([, value]) => value !== undefined)
  return areMembers ? Object.fromEntries(entries) : undefined
}
