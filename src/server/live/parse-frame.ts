import type { BrowserFrame } from '../../common/live-protocol.js'
import { isWireObject } from '../../common/state/state-type.js'

/** Room for a ticket with all the cookies that Node accepts in a request. */
const MAX_HEAD_BYTES = 32 * 1024

/** The types of each frame's fields, as `typeof` names them. */
const FORMS: readonly (readonly (readonly [name: string, type: string])[])[] = [
  Object.entries({ post: 'number', token: 'string' }),
  Object.entries({ subscribe: 'number', grant: 'string' }),
  Object.entries({ unsubscribe: 'number' }),
  Object.entries({ shown: 'string' }),
]

/** Gives nothing for what no page would send. */
export function parseFrame(data: Buffer): { head: BrowserFrame; body: Buffer } | undefined {
  const lineBreak = data.indexOf('\n')
  const end = lineBreak < 0 ? data.length : lineBreak
  const head = end <= MAX_HEAD_BYTES && parsed(data.toString('utf8', 0, end))
  if (!isWireObject(head)) return undefined
  const { length } = Object.keys(head)
  const fits = FORMS.some(
    (form) => form.length === length && form.every(([name, type]) => typeof head[name] === type),
  )
  return fits ? { head: head as BrowserFrame, body: data.subarray(end + 1) } : undefined
}

function parsed(json: string): unknown {
  try {
    return JSON.parse(json)
  } catch {
    return undefined
  }
}
