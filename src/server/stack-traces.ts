import { STACK_DEPTH } from '../common/stack-frames.js'

/** For before an app's code is loaded, since that is when Node reads a module's source map. */
export function traceStacksToSources(): void {
  process.setSourceMapsEnabled(true)
  Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_DEPTH)
}
