import { mapOutput } from '../authoring/map-output.js'
import type { OutputAttribute, OutputElement } from '../authoring/output.js'

const OF_THE_INPUT = /^(id|name|placeholder|autofocus|aria-.+)$/i

/** Moves those of a view's attributes that are about an input to the control's `asInput` element. */
export function handedToInput(
  host: OutputElement,
  given: readonly OutputAttribute[],
): OutputElement {
  const names = given.map(({ name }) => name).filter((name) => OF_THE_INPUT.test(name))
  const isMoved = ({ name }: OutputAttribute) => names.includes(name)
  let isFound = false
  // The mark goes, so that a control around this one does not take the input for its own.
  const children = mapOutput(host.children, (node) => {
    if (node.kind !== 'element' || !node.isInput) return node
    isFound = true
    const kept = node.attributes.filter((attribute) => !isMoved(attribute))
    return { ...node, isInput: false, attributes: [...kept, ...host.attributes.filter(isMoved)] }
  })
  const attributes = host.attributes.filter((attribute) => !isMoved(attribute))
  return isFound ? { ...host, attributes, children } : { ...host, isInput: false }
}
