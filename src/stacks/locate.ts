import { findSourceMap } from 'node:module'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { originalPositionFor, TraceMap } from '@jridgewell/trace-mapping'
import { BROWSER_FOLDER } from '../common/manifest.js'
import { ASSET_PATH } from '../common/protocol.js'
import { remembered } from '../common/remembered.js'
import type { StackFrame } from '../common/stack-frames.js'

/** Takes a frame of compiled code to its source. Any other stays as it is. */
export type Locate = (frame: StackFrame) => StackFrame

const pathOf = (url: string): string => (url.startsWith('file:') ? fileURLToPath(url) : url)

/** Node does this by itself, unless something else writes the stacks, as test runners do. */
export const inServerSources: Locate = (frame) => {
  const found = findSourceMap(frame.file)?.findEntry(frame.line - 1, frame.column - 1)
  if (!found || !('originalSource' in found)) return frame
  const { originalSource, originalLine, originalColumn } = found
  return {
    ...frame,
    file: pathOf(originalSource),
    line: originalLine + 1,
    column: originalColumn + 1,
  }
}

const parsed = new WeakMap<Buffer, TraceMap>()

/** For an address that is no asset's, this is empty. */
export const assetNameIn = (url: string): string => url.split(ASSET_PATH)[1] ?? ''

/** The frame one step nearer to its source, with `file` as the map has it. */
export function through(map: TraceMap, frame: StackFrame): StackFrame | undefined {
  const found = originalPositionFor(map, { line: frame.line, column: frame.column - 1 })
  if (found.source === null) return undefined
  return { name: frame.name, file: found.source, line: found.line, column: found.column + 1 }
}

/** A browser applies source maps only in its own tools, and not to the stacks that a page gets. */
export const inBrowserSources =
  (assets: ReadonlyMap<string, Buffer>, root: string): Locate =>
  (frame) => {
    const json = assets.get(`${assetNameIn(frame.file)}.map`)
    if (!json) return frame
    const found = through(
      remembered(parsed, json, () => new TraceMap(json.toString())),
      frame,
    )
    if (!found) return frame
    const url = new URL(found.file, pathToFileURL(`${root}/${BROWSER_FOLDER}/`))
    return { ...found, file: pathOf(url.href) }
  }
