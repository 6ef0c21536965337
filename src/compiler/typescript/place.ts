import type { Node } from 'typescript/ast'
import type { Symbol } from 'typescript/sync'
import type { Span } from '../source-file.js'

/** Where something is declared. */
export interface Place {
  readonly fileName: string
  readonly text: string
  readonly span: Span
}

export function placeOf(declaration: Node): Place {
  const node = (declaration as { name?: Node }).name ?? declaration
  const { fileName, text } = node.getSourceFile()
  return { fileName, text, span: { start: node.getStart(), end: node.end } }
}

export const placesOf = ({ declarations }: Symbol): Place[] =>
  declarations.flatMap((handle) => handle.resolve() ?? []).map(placeOf)
