import type { Call } from '../../1-parse/expression-tree.js'
import { nodesIn } from '../../2-resolve/syntax-trees.js'
import { arrayCode, type Code } from '../../code/code.js'
import { isScalar } from '../../state/scalar-types.js'
import { lower, quietly, typeOf, type Site } from './lowering.js'
import { placeOf } from './places.js'

/**
 * The fields that a command passes to its methods, as the browser reads them. They tell a second
 * click on `add(title)` with another title from a double click.
 */
export function clickArguments(site: Site): Code | undefined {
  const args = nodesIn<Call>(site.binding.expression, ['call']).flatMap((call) => call.args)
  const readable = args.flatMap((arg) => {
    const type = arg.kind === 'name' || arg.kind === 'member' ? typeOf(arg, site) : undefined
    if (!type || !isScalar(type) || arg.kind === 'spread' || nodesIn(arg, ['call']).length > 0)
      return []

    let isReadable = true
    const provenance = { members: new Set<string>(), isPosted: true }
    const code = lower(arg, {
      ...site,
      kind: 'staticCommand',
      round: { ...site.round, report: () => (isReadable = false), gettersInStaticCommands: [] },
      provenance,
      tally: { awaits: 0, signature: [], scopes: new Set() },
    })
    return isReadable && provenance.isPosted && placeOf(arg, quietly(site)) ? [code] : []
  })
  return readable.length > 0 ? arrayCode(readable) : undefined
}
