import type { Model } from '../../model/model.js'
import type { Store } from '../../store/store.js'
import { ddlFor } from '../ddl/choose.js'
import type { Ddl } from '../ddl/ddl.js'
import { checkReferenceTables } from '../reference-tables.js'
import { seedDatabase } from '../seeding/seed.js'
import { FORMAT, type Snapshot } from '../snapshot.js'
import { apply, finish } from './apply.js'
import { Difference } from './difference.js'
import { Ledger } from './ledger.js'
import { refusalOf, type Plan } from './plan.js'
import { review } from './review-tables.js'
import { approvalsIn, stepFilesIn } from './step-files.js'
import { writeScript } from './write-script.js'

/** A yes that has just been given. */
interface Consent {
  readonly approved: readonly string[]
  /** The file that is going to record it. */
  readonly file?: string
}

export class Migrator {
  readonly #ledger: Ledger

  static async of(store: Store, model: Model, root: string): Promise<Migrator> {
    return new Migrator(store, await ddlFor(store), model, root)
  }

  private constructor(
    private readonly store: Store,
    private readonly ddl: Ddl,
    private readonly model: Model,
    private readonly root: string,
  ) {
    this.#ledger = new Ledger(store, ddl)
  }

  /** Changes nothing. */
  plan(): Promise<Plan> {
    return this.ddl.exclusively(async () => {
      const { snapshot, unfinished } = await this.#ledger.read()
      if (unfinished.length > 0)
        throw new Error('A migration was interrupted. Run `dotwire migrate` to put that right.')
      return (await this.#draft(snapshot, [])).plan
    })
  }

  /** Undoes or completes a migration that was interrupted. */
  async recover(): Promise<void> {
    if (!this.ddl.isTransactional) await this.ddl.exclusively(() => this.#recovered())
  }

  /** Plans under the lock, since another process may have done the work meanwhile. */
  migrate({ approved, file }: Consent = { approved: [] }): Promise<Plan> {
    return this.ddl.reshaping(async () => {
      const stored = await this.#recovered()
      const { plan, script, tables } = await this.#draft(stored, approved)
      const refusal = refusalOf(plan)
      if (refusal) throw refusal
      if (JSON.stringify(tables) !== JSON.stringify(stored.tables)) {
        const files = [...stored.passed, ...stepFilesIn(this.root), ...(file ? [file] : [])]
        const snapshot = { format: FORMAT, tables, passed: [...new Set(files)] }
        await apply(script, snapshot, this.ddl, this.#ledger)
      }
      return plan
    })
  }

  async seed(): Promise<void> {
    const seeded = this.model.entities.filter(({ seed }) => seed.length > 0)
    if (seeded.length > 0) await this.ddl.exclusively(() => seedDatabase(this.store, seeded))
  }

  async #recovered(): Promise<Snapshot> {
    const { snapshot, unfinished } = await this.#ledger.read()
    if (unfinished.length > 0) await finish(unfinished, this.ddl, this.#ledger)
    return snapshot
  }

  async #draft(stored: Snapshot, approved: readonly string[]) {
    const { store, ddl, model, root } = this
    const difference = new Difference(stored.tables, model, store)
    await checkReferenceTables(ddl, model, difference.tables)
    const findings = await review(store, ddl, difference)
    const script = writeScript({ store, ddl, difference, findings })

    const { changes, obstacles } = findings
    const risky = changes.flatMap(({ text, risk }) => (risk ? [{ text, risk }] : []))
    const files = risky.length > 0 ? stepFilesIn(root) : []
    const fresh = files.filter((name) => !stored.passed.includes(name))
    const approvals = new Set([...approved, ...fresh.flatMap((name) => approvalsIn(root, name))])
    const unapproved = risky.filter(({ risk }) => !approvals.has(risk.id))
    const plan: Plan = { changes, obstacles, unapproved, statements: script.statements }
    return { plan, script, tables: difference.tables }
  }
}
