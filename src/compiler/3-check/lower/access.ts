import {
  constantOf,
  type BoundBinding,
  type Setting,
  type ViewElement,
  type ViewNode,
} from '../../2-resolve/view-tree.js'
import { js, literal, type Code } from '../../code/code.js'
import { own } from '../../code/runtime.js'
import { accessesTo, audiencesOf } from '../../state/access.js'
import type { ValueType } from '../../typescript/value-type.js'
import { isCommand, type Site } from './lowering.js'

/** Ends the reason why a place cannot be written, where a disabled input may be bound to it still. */
export const IS_READ_ONLY = 'is read-only'

export const isReadOnly = (owner: ValueType | undefined, name: string, { round }: Site): boolean =>
  accessesTo(owner, name, round.app).some(({ readOnly }) => readOnly)

/**
 * On the server, a member that is hidden from the user reads as it would in the browser, except in
 * a command. Rendering needs no test, since it is given state without such members.
 */
export function unlessHidden(
  code: Code,
  owner: ValueType | undefined,
  name: string,
  site: Site,
): Code {
  const audiences = site.kind === 'command' ? [] : audiencesOf(owner, name, site.round.app)
  if (audiences.length === 0) return code
  const isInAll = own('server/state/rights', 'isInAll')
  return (dialect) =>
    dialect.reader === 'server' && !dialect.isRendering
      ? js`(${isInAll}(${literal(audiences)}, ${dialect.requestContext}.user) ? ${code} : undefined)`
      : code
}

/** Whether the binding is that of an input which is disabled, or which a binding may disable. */
export function isOfDisabledInput(site: Site): boolean {
  const { binding, round } = site
  if (isCommand(site) || binding.usage.access !== 'twoWay') return false
  const input = elementWith(binding, round.view.nodes)
  if (!input) return false
  const enabled = input.properties.get('Enabled') ?? input.inherited.get('FormControls.Enabled')
  if (enabled && constantOf(enabled) !== true) return true
  return input.attributes.some(({ name }) => /^(disabled|readonly)$/i.test(name))
}

function elementWith(binding: BoundBinding, nodes: readonly ViewNode[]): ViewElement | undefined {
  // The binding at hand may be a copy without its format, which keeps the same usage.
  const holdsIt = ({ value }: Setting) =>
    value.kind === 'binding' && value.binding.usage === binding.usage
  const nodesIn = ({ value }: Setting): readonly ViewNode[] =>
    value.kind === 'template' ? value.nodes : value.kind === 'elements' ? value.elements : []

  for (const node of nodes) {
    if (node.kind !== 'element') continue
    const settings = [...node.properties.values()]
    if (settings.some(holdsIt)) return node
    const inner = [...node.children, ...(node.body?.nodes ?? []), ...settings.flatMap(nodesIn)]
    const found = elementWith(binding, inner)
    if (found) return found
  }
  return undefined
}
