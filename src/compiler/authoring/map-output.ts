import type { Output } from './output.js'

/** Copies output, passing each node through `change`, children first. */
export const mapOutput = (
  nodes: readonly Output[],
  change: (node: Output) => Output,
  enters: (node: Output) => boolean = () => true,
): Output[] =>
  nodes.map((node) =>
    change(
      'children' in node && enters(node)
        ? { ...node, children: mapOutput(node.children, change, enters) }
        : node,
    ),
  )

export const someOutput = (nodes: readonly Output[], test: (node: Output) => boolean): boolean =>
  nodes.some((node) => test(node) || ('children' in node && someOutput(node.children, test)))
