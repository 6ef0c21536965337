import { mapOutput, someOutput } from '../authoring/map-output.js'
import { bind, inBrowser, type Behavior, type Output } from '../authoring/output.js'
import { Command } from '../authoring/value.js'

const callsServer = ({ options }: Behavior): boolean =>
  Object.values(options).some(
    (option) =>
      option instanceof Command && (option.binding.kind === 'command' || option.lowered.isAsync),
  )

const behaviorsOf = (node: Output): readonly Behavior[] =>
  node.kind === 'element' ? node.behaviors : node.kind === 'anchor' ? [node.behavior] : []

/** For `postBacksOverSocket`. A page that never calls the server needs no socket. */
export function withSocketPostBacks(document: Output[]): Output[] {
  if (!someOutput(document, (node) => behaviorsOf(node).some(callsServer))) return document
  const module = new URL('../../client/live/post-backs.js', import.meta.url)
  const behavior = bind('socket', inBrowser(module, 'socketPostBacks'), {})
  return mapOutput(document, (node) =>
    node.kind === 'slot' && node.name === 'data'
      ? { kind: 'template', children: [{ kind: 'anchor', behavior }, node] }
      : node,
  )
}
