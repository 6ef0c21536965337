import { ancestorsOf } from '../../2-resolve/view-tree.js'
import { js, type Code } from '../../code/code.js'
import { browserOnlyData } from '../../diagnostics/scripts.js'
import type { Round, Site } from './lowering.js'

/** In a binding's signature, which whatever is built on that binding inherits. */
const BROWSER_ONLY = 'browser only'

export function noteBrowserOnly({ tally, provenance }: Site): void {
  tally.signature.push(BROWSER_ONLY)
  provenance.isPosted = false
}

/** The server has no such value, so the first HTML shows nothing for it. */
export const inBrowser =
  (checker: Code, browser: Code): Code =>
  ({ reader }) =>
    reader === 'checker' ? checker : reader === 'browser' ? js`(${browser})` : '(undefined)'

/** The server finds a command's data contexts for itself, and could not find these. */
export function refuseCommandsOnBrowserData({ view, lowered, report, unfit }: Round): void {
  for (const binding of view.bindings.filter(({ kind }) => kind === 'command')) {
    const sources = ancestorsOf(binding.scope).flatMap(({ source }) => source ?? [])
    const isLost = [binding, ...sources].some((it) =>
      lowered.get(it)?.signature.includes(BROWSER_ONLY),
    )
    if (isLost && binding.usage.isOptional) unfit.add(binding)
    else if (isLost) report(binding.expression.span, browserOnlyData())
  }
}
