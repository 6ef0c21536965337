/**
 * MySQL commits each statement that changes a table. So the ledger is told beforehand how to undo it,
 * and at the end, along with the new snapshot, what is left to drop. Wherever the process dies,
 * running the ledger's unfinished statements gives the database the shape that the ledger describes.
 */
import type { Ddl } from '../ddl/ddl.js'
import type { Snapshot } from '../snapshot.js'
import type { Ledger } from './ledger.js'
import type { Script } from './script.js'

/** MySQL's errors for a table, column, index or key that is already there, or already gone. */
const ALREADY_SO = new Set([1050, 1051, 1054, 1060, 1061, 1091, 1146, 1826])

const isAlreadySo = ({ errno, message }: Error & { errno?: number }): boolean =>
  ALREADY_SO.has(errno!) || (errno === 1005 && message.includes('errno: 121'))

export async function apply(script: Script, snapshot: Snapshot, ddl: Ddl, ledger: Ledger) {
  await ledger.open()
  let undos: string[] = []
  for (const { sql, run = () => ddl.run(sql), undo } of script.steps) {
    const isNoted = !ddl.isTransactional && undo !== undefined
    if (isNoted) await ledger.write({ unfinished: [undo, ...undos] })
    try {
      await run()
    } catch (error) {
      // After a lost connection nobody knows whether it ran, and the ledger's list allows for both.
      if ((error as { fatal?: boolean }).fatal) throw failure('was interrupted', error, sql)
      if (!ddl.isTransactional) await finish(undos, ddl, ledger)
      throw failure('failed, and nothing was changed', error, sql)
    }
    if (isNoted) undos = [undo, ...undos]
  }
  await ledger.write({ snapshot, unfinished: script.destructive })
  if (script.destructive.length > 0) await finish(script.destructive, ddl, ledger)
}

/** The first statement may be one that is not needed, as the process died just before or after it. */
export async function finish(statements: readonly string[], ddl: Ddl, ledger: Ledger) {
  for (const [index, sql] of statements.entries()) {
    await ledger.write({ unfinished: statements.slice(index) })
    try {
      await ddl.run(sql)
    } catch (error) {
      if (index > 0 || !isAlreadySo(error as Error))
        throw failure('is unfinished, and goes on at the next start', error, sql)
    }
  }
  await ledger.write({ unfinished: [] })
}

const failure = (outcome: string, error: unknown, sql: string): Error =>
  new Error(`The migration ${outcome}: ${(error as Error).message}\n  at: ${sql}`)
