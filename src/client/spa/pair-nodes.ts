import { served } from './served.js'

/** For each node of the next page, the one in the document that goes on as it. */
type Pairs = Map<Node, ChildNode>

type Key = (node: Node) => string

const kindOf: Key = (node) => served.get(node)!.kind
const withClass: Key = (node) => `${kindOf(node)}.${served.get(node)!.attributes.get('class')}`

/** Keeps the order, so that no node has to move. */
export function pairInOrder(old: readonly ChildNode[], next: readonly Node[]): Pairs {
  const isAligned =
    old.length === next.length && old.every((node, index) => kindOf(node) === kindOf(next[index]!))
  // A notice that comes or goes must not be taken for the `<div>` beside it.
  return new Map(pair(old, next, isAligned ? [kindOf] : [withClass, kindOf]))
}

/** What lies between two matches gets another try, with the looser keys. */
function pair(
  old: readonly ChildNode[],
  next: readonly Node[],
  [keyOf, ...looser]: readonly Key[],
): [Node, ChildNode][] {
  if (!keyOf) return []
  const keys = old.map(keyOf)
  const pairs: [Node, ChildNode][] = []
  const unmatched: Node[] = []
  let from = 0
  for (const node of next) {
    const index = keys.indexOf(keyOf(node), from)
    if (index < 0) {
      unmatched.push(node)
      continue
    }
    pairs.push(...pair(old.slice(from, index), unmatched.splice(0), looser), [node, old[index]!])
    from = index + 1
  }
  return [...pairs, ...pair(old.slice(from), unmatched, looser)]
}

/** A style sheet stays wherever it is, since it would not apply while it loaded again. */
export function pairInHead(old: readonly ChildNode[], next: readonly Node[]): Pairs {
  const free = old.filter((node) => node instanceof Element && node.matches('link, style, script'))
  const pairs: Pairs = new Map()
  for (const node of next) {
    const index = free.findIndex((candidate) => kindOf(candidate) === kindOf(node))
    if (index >= 0) pairs.set(node, free.splice(index, 1)[0]!)
  }
  return pairs
}
