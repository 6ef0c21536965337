import type { SourceFile, Span } from '../source-file.js'
import { mapTree } from './syntax-trees.js'

const isSpan = (node: object): node is Span => 'start' in node && 'end' in node

/**
 * A page with its masters and its markup controls, end to end as one text. So a span alone says
 * where something was written, and later phases need not know that there are several files.
 */
export class Sources implements SourceFile {
  text = ''
  readonly #starts = new Map<SourceFile, number>()

  constructor(readonly path: string) {}

  /** A copy of a file's tree, with spans into this text. Each use of a file gets nodes of its own. */
  include<Tree>(file: SourceFile, tree: Tree): Tree {
    if (!this.#starts.has(file)) {
      this.#starts.set(file, this.text.length)
      this.text += `${file.text}\n`
    }
    const offset = this.#starts.get(file)!
    return mapTree(tree, (node) =>
      isSpan(node) ? { start: node.start + offset, end: node.end + offset } : node,
    )
  }

  get parts(): SourceFile[] {
    return [...this.#starts.keys()]
  }

  startOf(file: SourceFile): Span {
    const start = this.#starts.get(file)!
    return { start, end: start }
  }

  origin({ start, end }: Span): { file: SourceFile; span: Span } {
    const [file, offset] = [...this.#starts].findLast(([, offset]) => offset <= start)!
    return { file, span: { start: start - offset, end: end - offset } }
  }
}
