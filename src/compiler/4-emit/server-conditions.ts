import type { Region } from '../authoring/output.js'
import { arrayCode, print, type Code } from '../code/code.js'
import { withoutOrigins } from '../code/origins.js'
import { serverDialect } from './dialects.js'
import { isServerRegion, type Frame, type Page, type Position } from './page.js'

/** The expressions that decide where a command is and whether it is shown. */
export const contextOf = (frames: readonly Frame[], page: Page): unknown[] =>
  frames.map(({ region: { mode, source } }) => {
    const { lowered, label } = source.parts
    const binding = page.round.view.bindings.find((it) => page.round.lowered.get(it) === lowered)
    const text =
      binding?.text ?? (source.timing === 'resource' ? withoutOrigins(textOf(source, page)) : label)
    return [mode, text, lowered?.signature]
  })

/** A control's own condition has no binding, and every resource has the same label. */
const textOf = ({ parts }: Region['source'], page: Page): string =>
  print(parts.code, {
    ...serverDialect(page),
    imported: ({ name }) => name,
    // The names in the app's bundle depend on where the app is built.
    appValue: ({ exportName }) => exportName,
    service: ({ token }) => token!.exportName,
    data: () => '$data',
    index: () => '$index',
  })

/** The parts around a position that the server may hide. */
export const serverBranchesAt = ({ frames }: Position): Frame[] =>
  frames.filter(({ region }) => isServerRegion(region))

export const guardsOf = (branches: readonly Frame[], page: Page): Code =>
  arrayCode(branches.flatMap((frame) => guardOf(frame, page) ?? []))

/** A static call builds no viewmodel, so only a condition that reads none can be tested again. */
function guardOf({ region }: Frame, page: Page): Code | undefined {
  let readsViewModel = region.mode !== 'when'
  const note = () => ((readsViewModel = true), 'undefined')
  const code = print(region.source.parts.code, { ...serverDialect(page), data: note, index: note })
  return readsViewModel ? undefined : `async ($r) => ${code}`
}
