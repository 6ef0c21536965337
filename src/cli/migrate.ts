import { resolve } from 'node:path'
import { createInterface } from 'node:readline/promises'
import { loadModel } from '../build/load-model.js'
import { Migrator } from '../entities/schema/migration/migrator.js'
import { inWords, listed, refusalOf, type Plan } from '../entities/schema/migration/plan.js'
import { newStepFile, writeStepFile } from '../entities/schema/migration/step-files.js'
import { openStore } from '../entities/store/open.js'

interface Flags {
  readonly yes?: boolean
  readonly 'dry-run'?: boolean
}

export async function migrate(folder: string, flags: Flags): Promise<void> {
  const root = resolve(folder)
  const model = await loadModel(folder)
  // Without DATABASE_URL, this has to reach the same database as `dev`.
  const store = await openStore({ root, isDev: true }, model.provider)
  try {
    const migrator = await Migrator.of(store, model, root)
    if (flags['dry-run']) preview(await migrator.plan())
    else await carryOut(migrator, root, flags)
  } finally {
    await store.close()
  }
}

function show({ changes }: Plan): void {
  if (changes.length === 0) console.log('The database has the shape of the model.')
  else console.log(`The step from the database to the model:\n${listed(changes.map(inWords))}`)
}

function preview(plan: Plan): void {
  show(plan)
  if (plan.statements.length > 0) console.log(`\n${plan.statements.join(';\n')};\n`)
  if (plan.obstacles.length > 0) throw refusalOf(plan)!
  if (plan.unapproved.length > 0) console.log('This step could lose data, and needs a yes.')
}

async function carryOut(migrator: Migrator, root: string, { yes }: Flags): Promise<void> {
  await migrator.recover()
  const plan = await migrator.plan()
  show(plan)
  const needsYes = plan.obstacles.length === 0 && plan.unapproved.length > 0
  const isApproved = needsYes && (yes || (await askForYes()))
  const approved = isApproved ? plan.unapproved.map(({ risk }) => risk.id) : []

  const file = newStepFile()
  const { changes, statements } = await migrator.migrate({ approved, file })
  if (changes.length > 0) console.log('Applied.')
  const isOnFile = !needsYes && changes.some(({ risk }) => risk)
  if (changes.length > 0 && !isOnFile)
    record(root, file, { changes: changes.map(({ text }) => text), approved, sql: statements })
  await migrator.seed()
}

/** A deployed app's folder may be read-only, which is no reason to report a failed migration. */
function record(...[root, file, step]: Parameters<typeof writeStepFile>): void {
  try {
    console.log(`Wrote ${writeStepFile(root, file, step)}. Commit it with the model.`)
  } catch (error) {
    console.warn(`The step could not be written to a file: ${(error as Error).message}`)
  }
}

async function askForYes(): Promise<boolean> {
  if (!process.stdin.isTTY) return false
  const terminal = createInterface({ input: process.stdin, output: process.stdout })
  const closed = new Promise<string>((resolve) => terminal.once('close', () => resolve('')))
  const question = terminal.question('This could lose data. Type yes to go ahead: ')
  const answer = await Promise.race([question.catch(() => ''), closed])
  terminal.close()
  return /^y(es)?$/i.test(answer.trim())
}
