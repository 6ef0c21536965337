import { byReader, js, literal, type Code } from '../../code/code.js'
import type { MemberInfo } from '../../typescript/member-info.js'
import { canWait } from './awaiting.js'
import { runsInBrowser, type Site } from './lowering.js'

const filters: Code = (dialect) => js`${dialect.requestContext}.filters`

/**
 * The receiver of a method that the server calls, once the method's guards and filters have let the
 * call pass. Only the running app knows which class that is, and so which of them it has.
 */
export function guarded(receiver: Code, name: string, site: Site, waits = false): Code {
  if (runsInBrowser(site)) return receiver
  if (waits) site.tally.awaits++
  const server = waits
    ? js`(await ${filters}.enter(${receiver}, ${literal(name)})).target`
    : js`${filters}.enterNow(${receiver}, ${literal(name)})`
  return byReader({ checker: receiver, server })
}

/** Waiting makes a binding async, which a resource or a control's own code may not expect. */
export function mayWaitForGuards(method: MemberInfo, isAsync: boolean, site: Site): boolean {
  const isExpected = !site.binding.usage.declaration || method.marks.includes('filter')
  return canWait(site) && (isAsync || (site.kind === 'command' && isExpected))
}
