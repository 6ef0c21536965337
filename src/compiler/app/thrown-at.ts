import { framesOf } from '../../common/stack-frames.js'
import { forwardSlashes } from '../package-paths.js'
import { offsetAt } from '../source-file.js'
import type { Place } from '../typescript/place.js'
import type { App } from './app.js'

/** The app's innermost frame, for an error of code that the build has run. */
export function thrownAt(error: unknown, { files, program }: App): Place | undefined {
  const frames = framesOf(error instanceof Error ? error.stack : '')
  const frame = frames.find(({ file }) => files.includes(forwardSlashes(file)))
  if (!frame) return undefined
  const fileName = forwardSlashes(frame.file)
  const text = program.textOf(fileName)
  const start = offsetAt(text, frame)
  return { fileName, text, span: { start, end: start } }
}
