import { constantOf, type ViewElement } from '../2-resolve/view-tree.js'
import { mapOutput } from '../authoring/map-output.js'
import type { Output } from '../authoring/output.js'
import { Value } from '../authoring/value.js'
import type { Code } from '../code/code.js'

/** Elements are expanded from the inside out, so the nearest setting gets to a value first. */
const settled = new WeakSet<Value>()

/** Crawlers read the head, and a text area's text is its value. */
const isAffected = (node: Output): boolean =>
  node.kind !== 'element' || !/^(head|title|textarea)$/i.test(node.tag)

/** With `RenderSettings.Mode="Client"`, the server sees no text and no rows in value bindings. */
export function withRenderMode(nodes: Output[], { properties }: ViewElement): Output[] {
  const mode = constantOf(properties.get('RenderSettings.Mode'))
  if (!mode) return nodes

  const settle = (value: Value, blank: string): Value => {
    if (value.timing !== 'value' || settled.has(value)) return value
    const { code } = value.parts
    const inBrowser: Code = ({ isRendering }) => (isRendering ? blank : code)
    const result = new Value({ ...value.parts, code: mode === 'Client' ? inBrowser : code })
    settled.add(result)
    return result
  }
  const change = (node: Output): Output => {
    if (node.kind === 'text' || node.kind === 'markup')
      return { ...node, value: settle(node.value, '""') }
    const isList = node.kind === 'region' && node.mode === 'each'
    return isList ? { ...node, source: settle(node.source, 'null') } : node
  }
  return mapOutput(nodes, change, isAffected)
}
