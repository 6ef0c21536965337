import { STEP, type ItemStep } from '../../common/protocol.js'
import { remembered } from '../../common/remembered.js'
import { encode } from '../../common/state/encode.js'
import { isReadable } from '../../common/state/members.js'
import type { StateType } from '../../common/state/state-type.js'
import type { RequestContext } from '../request-context.js'
import { concealed } from '../state/concealed.js'
import { Locks } from '../state/locks.js'

/** The values of the resource bindings in a page, or in one showing of a part of it. */
export class PageResources {
  /** For rendering, by slot. */
  readonly values: unknown[] = []
  /** For the browser: those that it may have to render again. */
  readonly sent: Record<string, unknown> = {}
  readonly #parts = new Map<number, PageResources[]>()

  constructor(
    private readonly context: RequestContext,
    /** The parts, anywhere in the page, whose scripts and styles the browser needs. */
    readonly shown = new Set<number>(),
  ) {}

  set(slot: number, value: unknown, type?: StateType): void {
    this.values[slot] = value
    // Null propagation can give nothing where the type promises something.
    if (type && value != null) {
      const { application, user } = this.context
      this.sent[slot] = encode(type, value, {
        includes: isReadable,
        maxDepth: application.limits.depth,
      })
      new Locks(this.context).add(type, this.sent[slot])
      this.values[slot] = concealed(type, value, user)
    }
  }

  show(slot: number, isInBrowser: boolean, step?: ItemStep): PageResources {
    const part = new PageResources(this.context, this.shown)
    remembered(this.#parts, slot, () => []).push(part)
    this.shown.add(slot)
    if (isInBrowser) {
      part.sent[STEP] = step
      ;((this.sent[slot] ??= []) as unknown[]).push(part.sent)
    }
    return part
  }

  parts(slot: number): readonly PageResources[] {
    return this.#parts.get(slot) ?? []
  }
}
