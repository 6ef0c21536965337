import { typeOf } from '../3-check/lower/lowering.js'
import type { Region } from '../authoring/output.js'
import { js, type Code } from '../code/code.js'
import { dot, operator } from '../code/runtime.js'
import { audiencesOf } from '../state/access.js'
import { keyOf, visibleScalars } from '../state/member-role.js'
import { isScalar } from '../state/scalar-types.js'
import { isServerRegion, type Page } from './page.js'

export const isPosted = ({ source }: Region): boolean =>
  source.parts.lowered?.provenance.isPosted ?? false

/** What tells a list's items apart. Items of posted state need nothing: their index is exact. */
export function keyFunction(region: Region, page: Page): Code | undefined {
  const type = region.scope && typeOf(region.scope, page)
  if (!type) return undefined
  const member = (name: string) => js`$item?.${dot(name)}`
  const isSentToAll = ({ name }: { name: string }) =>
    audiencesOf(type, name, page.round.app).length === 0
  const key = isScalar(type) ? undefined : keyOf(type)

  let code: Code
  if (key) code = operator('itemKey', member(key.name))
  else if (isScalar(type)) code = operator('fingerprint', '$item')
  else if (isPosted(region)) return undefined
  else if (type.category === 'object')
    code = operator(
      'fingerprint',
      ...visibleScalars(type)
        .filter(isSentToAll)
        .map(({ name }) => member(name)),
    )
  else code = operator('fingerprint', '$item?.[0]')

  // The items of a server-only list are not the browser's to know.
  return js`($item, $r) => ${isServerRegion(region) ? js`$r.conceal(${code})` : code}`
}
