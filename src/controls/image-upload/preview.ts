export const hasNoImage = (count: number | null | undefined, url: string): boolean => !count && !url

/** The server cannot show a file that is only in the browser. */
export const savedSource = (count: number | null | undefined, url: string): string | null =>
  count ? null : url || null

export const description = (fileName: string | null | undefined, otherwise: string): string =>
  fileName || otherwise
