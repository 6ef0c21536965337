import { constantOf, type ViewElement } from '../2-resolve/view-tree.js'
import type { Output } from '../authoring/output.js'
import { Value } from '../authoring/value.js'

const ALWAYS = new Value({
  code: 'true',
  timing: 'resource',
  label: 'PostBack.Update',
  kind: 'boolean',
})

/** `PostBack.Update` makes an element a part of its own, with its own resources and template. */
export function updatedIfAsked(node: ViewElement, children: Output[]): Output[] {
  return constantOf(node.properties.get('PostBack.Update'))
    ? [{ kind: 'region', mode: 'when', source: ALWAYS, children, isUpdated: true }]
    : children
}
