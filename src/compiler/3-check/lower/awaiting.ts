import { js, type Code } from '../../code/code.js'
import { cannotWait } from '../../diagnostics/binding.js'
import type { Span } from '../../source-file.js'
import { refuse, type Site } from './lowering.js'

export const canWait = (site: Site): boolean => !site.isInLambda && site.kind !== 'value'

export function awaited(code: Code, span: Span, site: Site): Code {
  if (!canWait(site)) return refuse(site, span, cannotWait(), code)
  site.tally.awaits++
  return js`(await ${code})`
}
