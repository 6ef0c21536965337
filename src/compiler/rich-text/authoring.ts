import type { BrowserExport } from '../authoring/output.js'
import { derived, type Value } from '../authoring/value.js'
import { byReader, js, type Code } from '../code/code.js'
import { own } from '../code/runtime.js'
import { memberAt, usesIn } from './uses.js'

/** Has the server sanitise what is posted for this member. False if the value names no member. */
export function markAsRichText(value: Value): boolean {
  const member = memberAt(value.parts.lowered?.place)
  if (member) usesIn(member.round).marked.push(member.slot)
  return member !== undefined
}

/** HTML cut down to rich text. Without a function that does so in the browser, it is for `initial`. */
export function sanitized(html: Value, inBrowser?: BrowserExport): Value {
  const browser: Code | undefined = inBrowser && ((dialect) => dialect.imported(inBrowser.from))
  const sanitize = byReader({ server: own('server/rich-text/sanitize', 'sanitize'), browser })
  const { code, label } = html.toInvariantText().parts
  return derived(js`${sanitize}(${code})`, 'string', label, inBrowser ? [html] : [])
}
