import { store } from '../state/editing.js'
import { untracked } from '../state/effect.js'
import { Block, type Instance } from './block.js'
import { Content } from './content.js'
import { longestIncreasingRun } from './increasing-run.js'
import { identityOf, matchRows, NO_ROW } from './match-rows.js'
import type { Scope } from './scope.js'

interface Row {
  readonly scope: Scope
  readonly first: ChildNode
  readonly last: ChildNode
}

/** Keeps one copy of a block in the page for each item. */
export class Rows {
  readonly #target: Element | Comment
  readonly #content: Content
  readonly #blockId: number
  readonly #createScope: (item: unknown) => Scope
  #knownBlock?: Block
  /** Absent until the server's rows have been adopted. */
  #rows?: Row[]
  /** What the rows were last given. With these, one that has not changed is not even looked at. */
  #items: readonly unknown[] = []
  #identities: readonly unknown[] = []
  #list?: readonly unknown[]

  constructor(
    target: Element | Comment,
    blockId: number,
    owner: Scope,
    createScope: (item: unknown) => Scope,
  ) {
    this.#target = target
    this.#content = new Content(target)
    this.#blockId = blockId
    this.#createScope = createScope
    owner.onDispose(() => this.#rows?.forEach(({ scope }) => scope.dispose()))
  }

  /** Given `keys`, a row stays with its key and not with its item. */
  show(items: readonly unknown[], keys?: readonly unknown[]): void {
    const identities = (keys ?? items).map((key, index) =>
      key === this.#identities[index] ? key : identityOf(key),
    )
    untracked(() => {
      this.#rows = this.#rows
        ? this.#update(items, identities, !keys)
        : this.#adopt(items, identities)
    })
    this.#items = items.slice()
    this.#identities = identities
    this.#list = items
  }

  /** A block is not parsed until a row needs it. */
  get #block(): Block {
    return (this.#knownBlock ??= Block.withId(this.#blockId))
  }

  #adopt(items: readonly unknown[], identities: readonly unknown[]): Row[] {
    const { first, end } = this.#content
    const instances: Instance[] = []
    let node = first
    while (node !== end && instances.length < items.length) {
      const instance = this.#block.adopt(node, end)
      if (!instance) break
      instances.push(instance)
      node = instance.last.nextSibling
    }
    if (node === end && instances.length === items.length) {
      return instances.map((instance, i) => this.#bind(instance, items, i))
    }
    // The browser is building this content itself, or something has changed the server's.
    return this.#update(items, identities)
  }

  #update(items: readonly unknown[], identities: readonly unknown[], isEditable = false): Row[] {
    const old = this.#rows ?? []
    const sources = matchRows(this.#identities, identities, isEditable)
    this.#removeOthers(old, sources)

    const rows = sources.map((source, index) => {
      if (source === NO_ROW) return this.#bind(this.#block.create(), items, index)
      const row = old[source]!
      if (items[index] !== this.#items[source]) store(row.scope, 'data', items[index])
      if (index !== source) store(row.scope, 'index', index)
      if (items !== this.#list) store(row.scope, 'list', items)
      return row
    })
    this.#arrange(rows, longestIncreasingRun(sources))
    return rows
  }

  #removeOthers(old: readonly Row[], kept: readonly number[]): void {
    const isKept = old.map(() => false)
    for (const position of kept) if (position !== NO_ROW) isKept[position] = true
    const keepsNone = !isKept.includes(true)
    old.forEach((row, position) => {
      if (isKept[position]) return
      row.scope.dispose()
      if (!keepsNone) for (const node of nodesOf(row)) node.remove()
    })
    if (keepsNone) this.#content.clear()
  }

  #bind(instance: Instance, items: readonly unknown[], index: number): Row {
    const scope = this.#createScope(items[index])
    scope.host = this.#target
    scope.index = index
    scope.list = items
    this.#block.bind(instance, scope)
    return { scope, first: instance.first, last: instance.last }
  }

  /** Moves only the rows that are not settled. */
  #arrange(rows: readonly Row[], isSettled: readonly boolean[]): void {
    const { parent, end } = this.#content
    const focused = document.activeElement
    for (let index = rows.length - 1; index >= 0; index--) {
      if (isSettled[index]) continue
      const next = rows[index + 1]?.first ?? end
      for (const node of nodesOf(rows[index]!)) move(node, parent, next)
    }
    if (focused instanceof HTMLElement && focused !== document.activeElement) {
      focused.focus({ preventScroll: true })
    }
  }
}

function nodesOf({ first, last }: Row): ChildNode[] {
  const nodes = [first]
  for (let node = first; node !== last;) nodes.push((node = node.nextSibling!))
  return nodes
}

/** Where the browser has `moveBefore`, a moved input is not blurred and keeps its composition. */
function move(node: ChildNode, parent: Node, next: Node | null): void {
  const { moveBefore } = parent as { moveBefore?: (node: Node, next: Node | null) => void }
  if (moveBefore && node.isConnected) moveBefore.call(parent, node, next)
  else parent.insertBefore(node, next)
}
