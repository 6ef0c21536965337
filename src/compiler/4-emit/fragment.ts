import type { Region } from '../authoring/output.js'
import type { Code, Resource } from '../code/code.js'
import { Imports } from '../code/imports.js'
import { TypeTable } from './type-table.js'

export interface Slot {
  readonly id: number
  readonly owner: Fragment
  /** Set once browser code reads it. */
  isSent: boolean
}

/**
 * The page itself, or a part that the server shows, hides or repeats. Each has its own resources
 * and its own browser module, so a part that is not shown reaches the browser in no form.
 */
export class Fragment {
  readonly imports = new Imports()
  readonly types = new TypeTable('browser')
  /** Entries of the module's tables, printed. */
  readonly bindings: string[] = []
  readonly blocks: string[] = []
  readonly slots = new Map<Resource, Slot>()
  /** The statements that compute its resources. They are finished once the whole view is written. */
  readonly evaluation: (() => Code)[] = []

  constructor(
    readonly id: number,
    readonly parent?: Fragment,
    readonly region?: Region,
  ) {}

  /** The variable that holds its resources on the server. */
  get variable(): string {
    return `$f${this.id}`
  }

  find(resource: Resource): Slot | undefined {
    return this.slots.get(resource) ?? this.parent?.find(resource)
  }
}
