import { posix } from 'node:path'
import {
  GenMapping,
  maybeAddSegment,
  setSourceContent,
  toEncodedMap,
} from '@jridgewell/gen-mapping'
import { remembered } from '../common/remembered.js'
import { stretchesOf } from '../compiler/code/origins.js'
import type { SourceFile } from '../compiler/source-file.js'

export interface Script {
  readonly code: string
  /** As JSON. */
  readonly map?: string
}

/** What ends a line for V8. A view's text may hold any of them, and is copied into its code. */
const LINE_END = /\r\n|[\n\r\u2028\u2029]/

/** A path as a relative URL. */
export const asUrl = (path: string): string => path.split('/').map(encodeURIComponent).join('/')

/**
 * Turns the origins in a view's code into a source map.
 *
 * @param root The app's folder as a URL, which may be relative to the script.
 */
export function mapOrigins(
  text: string,
  view: SourceFile,
  { root, hasSources }: { root: string; hasSources: boolean },
): Required<Script> {
  const map = new GenMapping()
  let code = ''
  let line = 0
  let column = 0
  for (const stretch of stretchesOf(text)) {
    const origin = stretch.offset === undefined ? undefined : originOf(stretch.offset, view)
    const source = origin && `${root}/${asUrl(posix.normalize(origin.file.path))}`
    if (origin && hasSources) setSourceContent(map, source!, origin.file.text)

    for (const [index, part] of stretch.code.split(LINE_END).entries()) {
      if (index > 0) [line, column] = [line + 1, 0]
      if (origin) maybeAddSegment(map, line, column, source!, origin.line, origin.column)
      column += part.length
    }
    code += stretch.code
  }
  return { code, map: JSON.stringify(toEncodedMap(map)) }
}

export const withInlineMap = ({ code, map }: Required<Script>): string =>
  `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString('base64')}\n`

const lineStarts = new WeakMap<SourceFile, number[]>()

/** Lines and columns count from 0 here. `positionAt` would split the file anew for each stretch. */
function originOf(offset: number, view: SourceFile) {
  const whole = { start: offset, end: offset }
  const { file, span } = view.origin?.(whole) ?? { file: view, span: whole }
  const starts = remembered(lineStarts, file, () => [
    0,
    ...[...file.text.matchAll(/\n/g)].map(({ index }) => index + 1),
  ])
  const line = starts.findLastIndex((start) => start <= span.start)
  return { file, line, column: span.start - starts[line]! }
}
