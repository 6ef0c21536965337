import type { Binding } from './binding.js'

/** A binding, and the compiled options that one node gives it. */
export type Behavior = readonly [binding: Binding<never, never>, options: object]

export interface BlockSource {
  readonly html: string
  readonly isSvg?: boolean
}

export interface Tables {
  readonly bindings: Record<string, readonly Behavior[]>
  readonly blocks: Record<number, BlockSource>
}

const behaviors = new Map<string, readonly Behavior[]>()
const blocks = new Map<number, BlockSource>()

/** Called by each of a page's generated modules. */
export function register(module: Tables): void {
  for (const [text, list] of Object.entries(module.bindings)) behaviors.set(text.trim(), list)
  for (const [id, block] of Object.entries(module.blocks)) blocks.set(Number(id), block)
}

/** The next page gives other meanings to the same texts and ids. */
export function clearRegistry(): void {
  behaviors.clear()
  blocks.clear()
}

export const ownsContent = (list: readonly Behavior[]): boolean =>
  list.some(([binding]) => binding.ownsContent)

/** What a node's `data-bind` or opening comment stands for. The text is looked up, never evaluated. */
export function behaviorsOf(node: Node): readonly Behavior[] | undefined {
  const text =
    node instanceof Element
      ? node.getAttribute('data-bind')
      : node instanceof Comment && node.data.startsWith('ko ') && node.data.slice(3)
  return text ? behaviors.get(text.trim()) : undefined
}

export const blockSource = (id: number): BlockSource => blocks.get(id)!
