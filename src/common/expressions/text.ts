/** Null is no text at all. */
export const text = (value: string | number | bigint | boolean | null | undefined): string =>
  value == null ? '' : String(value)

/** The name of an enum's member, from the table `{ value: name }`. */
export const enumName = (
  value: string | number | null | undefined,
  names: Readonly<Record<string, string>>,
): string => (value != null && Object.hasOwn(names, value) ? names[value]! : text(value))
