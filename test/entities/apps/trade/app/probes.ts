import { subscribe } from 'node:diagnostics_channel'
import { text } from 'node:stream/consumers'
import { GridViewDataSet, type IPresenter, type RequestContext } from 'dotwire'
import { Database, type IIncidentNotifier, type Incident } from 'dotwire/entities'

export class Journal {
  entries: string[] = []
  queries = 0

  /** A singleton's, which acts for nobody. */
  constructor(readonly database: Database) {
    subscribe('dotwire:query', () => this.queries++)
  }
}

export class Incidents implements IIncidentNotifier {
  constructor(private readonly journal: Journal) {}

  notify({ kind, error }: Incident) {
    this.journal.entries.push(`${kind}: ${(error as Error).message}`)
  }
}

/** Runs a test's function inside a request, as a service of the app would run. */
export class Runner implements IPresenter {
  constructor(
    private readonly database: Database,
    private readonly journal: Journal,
  ) {}

  async processRequest({ request, response }: RequestContext) {
    const { code, input } = JSON.parse(await text(request)) as { code: string; input: unknown }
    const { database, journal } = this
    const of = (name: string) => database.repository(name)
    const run = (await import('node:vm')).runInThisContext(code) as (...args: unknown[]) => unknown
    let outcome
    try {
      outcome = { value: await run({ database, journal, of, GridViewDataSet }, input) }
    } catch (error) {
      const { name, message, errors, errorCode } = error as Error & Record<string, unknown>
      outcome = { error: { name, message, errors, errorCode } }
    }
    const plain = (_: string, value: unknown) => (typeof value === 'bigint' ? `${value}n` : value)
    response.end(JSON.stringify(outcome, plain))
  }
}
