import { stringIn } from '../../2-resolve/syntax-trees.js'
import type { BoundBinding } from '../../2-resolve/view-tree.js'

/** An input bound to `Price.ToString("n2")` edits `Price`, and shows it in that format. */
export function formattedField(binding: BoundBinding): { binding: BoundBinding; format?: string } {
  const { expression: call, usage, kind } = binding
  const isInput = kind === 'value' && usage.access === 'twoWay' && usage.accepts === 'input'
  if (!isInput || usage.passes || call.kind !== 'call') return { binding }
  const { callee, args } = call
  if (callee.kind !== 'member' || callee.name !== 'ToString' || args.length > 1) return { binding }

  const field = { ...binding, expression: callee.object }
  const [format] = args
  if (!format) return { binding: field }
  const text = stringIn(format)
  return text === undefined ? { binding } : { binding: field, format: text }
}
