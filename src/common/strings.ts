/** As in a binding, a name that is not found as it is written is tried in this spelling. */
export const lowerFirst = (name: string): string => name.charAt(0).toLowerCase() + name.slice(1)

export const upperFirst = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1)

/** Without half a surrogate pair, for which `encodeURIComponent` and `encodeURI` throw. */
export const wellFormed = (text: string): string => text.replace(/\p{Cs}/gu, '\uFFFD')

/** The one of `names` that is written, in any letter case. */
export const findName = (names: readonly string[], written: string): string | undefined =>
  names.find(
    (name) => name.length === written.length && name.toLowerCase() === written.toLowerCase(),
  )
