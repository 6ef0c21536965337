import { sqlName } from '../../model/names.js'
import { splitName, type Ddl } from '../ddl/ddl.js'

interface Step {
  /** If there is `run`, this only shows what that does. */
  readonly sql: string
  readonly run?: () => Promise<unknown>
  /** For a database without transactional DDL. A step needs none if undoing an earlier one does it. */
  readonly undo?: string
}

/** A migration's statements, in order. */
export class Script {
  readonly steps: Step[] = []
  /** What cannot be undone, and so waits until all else has worked. */
  readonly destructive: string[] = []

  constructor(private readonly ddl: Ddl) {}

  add(sql: string, undo?: string): void {
    this.steps.push({ sql, undo })
  }

  addTask(sql: string, run: () => Promise<unknown>): void {
    this.steps.push({ sql, run })
  }

  destroy(sql: string): void {
    if (this.ddl.isTransactional) this.add(sql)
    else this.destructive.push(sql)
  }

  get statements(): string[] {
    return [...this.steps.map(({ sql }) => sql), ...this.destructive]
  }
}

/** For a table or column while a migration runs. */
export function interimName(role: 'aside' | 'old' | 'new', original: string): string {
  const { schema, name } = splitName(original)
  return (schema ? `${schema}.` : '') + sqlName(`dotwire_${role}_${name}`)
}
