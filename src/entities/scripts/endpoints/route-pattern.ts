export interface Segment {
  readonly text: string
  readonly parameter?: string
}

export const segmentsOf = (route: string): Segment[] =>
  route
    .replace(/^\/|\/$/g, '')
    .split('/')
    .map((text) => ({ text, parameter: /^\{([a-z_]\w*)\}$/i.exec(text)?.[1] }))

/** The values of the parameters, if the path fits. */
export function match(pattern: readonly Segment[], path: readonly string[]) {
  const fits = ({ text, parameter }: Segment, index: number) =>
    parameter ? path[index] !== '' : text.toLowerCase() === path[index]!.toLowerCase()
  if (pattern.length !== path.length || !pattern.every(fits)) return undefined
  return Object.fromEntries(
    pattern.flatMap(({ parameter }, index) => (parameter ? [[parameter, path[index]!]] : [])),
  )
}

/** Sorts `/orders/latest` before `/orders/{id}`. */
export const rankOf = (pattern: readonly Segment[]): string =>
  pattern.map(({ parameter }) => (parameter ? 'b' : 'a')).join('')
