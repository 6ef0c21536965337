export type CountFormat = ((count: number) => string | null | undefined) | null | undefined

export const countText = (count: number, format: CountFormat): string =>
  format ? (format(count) ?? '') : `${count}`
