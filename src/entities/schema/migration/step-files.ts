/** The files of `migrations/`. Each records a step, and carries its approval to other databases. */
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { FORMAT } from '../snapshot.js'

const MIGRATIONS_FOLDER = 'migrations'

const SUFFIX = '.migration.json'

interface StepFile {
  readonly changes: readonly string[]
  /** The ids of risks. */
  readonly approved: readonly string[]
  /** For the reader. Each database gets statements of its own. */
  readonly sql: readonly string[]
}

export function stepFilesIn(root: string): string[] {
  const folder = join(root, MIGRATIONS_FOLDER)
  const names = existsSync(folder) ? readdirSync(folder) : []
  return names.filter((name) => name.endsWith(SUFFIX)).sort()
}

export function approvalsIn(root: string, name: string): readonly string[] {
  try {
    const text = readFileSync(join(root, MIGRATIONS_FOLDER, name), 'utf8').replace(/^\uFEFF/, '')
    const { format, approved } = JSON.parse(text) as StepFile & { format: number }
    if (format > FORMAT) throw new Error('A newer Dotwire wrote it.')
    if (!Array.isArray(approved)) throw new Error('It has no list named "approved".')
    return approved as string[]
  } catch (error) {
    throw new Error(`Cannot read ${MIGRATIONS_FOLDER}/${name}: ${(error as Error).message}`)
  }
}

/** Sorts by time, as in `20260131-235959-123.migration.json`. */
export const newStepFile = (): string =>
  new Date().toISOString().replace(/[-:Z]/g, '').replace(/[T.]/g, '-') + SUFFIX

/** Gives its path from the app's folder. */
export function writeStepFile(root: string, name: string, step: StepFile): string {
  mkdirSync(join(root, MIGRATIONS_FOLDER), { recursive: true })
  const text = `${JSON.stringify({ format: FORMAT, ...step }, null, 2)}\n`
  writeFileSync(join(root, MIGRATIONS_FOLDER, name), text, { flag: 'wx' })
  return `${MIGRATIONS_FOLDER}/${name}`
}
