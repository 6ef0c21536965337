import type { CommandMessage, ItemStep } from '../../common/protocol.js'
import type { CommandFrame } from '../compiled-page.js'
import { Refusal } from './refusals.js'

/** One frame on the way to a command. In a recursive view, the same frame is passed many times. */
export interface Leg {
  readonly frame: CommandFrame
  readonly step?: ItemStep
  /** How far up from its source's data context its own parent is. More than 0 where a view recurs. */
  readonly levelsUp: number
}

/**
 * Pairs a command's frames with the message's steps, from the command outwards. A number among the
 * steps says that a recursive frame was not entered from above, but through that one of its loops.
 */
export function pathTo(
  frames: readonly CommandFrame[],
  items: CommandMessage['items'] = [],
  maxDepth: number,
): Leg[] {
  const malformed = () => new Refusal('malformed', '`items` does not lead to this command.')
  if (items.length > 2 * maxDepth + frames.length) throw malformed()
  const steps = [...items]
  const ahead = [...frames]
  const path: Leg[] = []

  for (let frame = ahead.pop(); frame; frame = ahead.pop()) {
    const step = frame.mode === 'each' ? steps.pop() : undefined
    if (typeof step === 'number' || (frame.mode === 'each' && !step)) throw malformed()

    const last = steps.at(-1)
    const loop = typeof last === 'number' ? frame.loops?.[last] : undefined
    path.unshift({ frame: loop?.at(-1) ?? frame, step, levelsUp: loop?.length ?? 0 })
    if (loop) {
      steps.pop()
      ahead.push(frame, ...loop.slice(0, -1))
    }
  }
  if (steps.length > 0) throw malformed()
  return path
}
