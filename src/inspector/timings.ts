import { now, type Phase } from '../server/tracing/phases.js'
import { summaryOfSql } from '../server/tracing/sql-summary.js'
import type { Span, TracedQuery } from '../server/tracing/tracer.js'
import type { Query, Step } from './inspected-request.js'
import { Collector, MAX_LONG_TEXT, shortened } from './limits.js'

type Timed = Pick<Phase, 'startTime' | 'milliseconds'>

/** One request's timeline and queries. */
export class Timings {
  readonly #phases: Step[] = []
  /** Queries, calls and events. */
  readonly #steps = new Collector<Step>()
  readonly #queries = new Collector<Omit<Query, 'runs'>>()
  /** By text, for the queries that are kept. */
  readonly #runs = new Map<string, number>()
  #queryMilliseconds = 0

  constructor(private readonly startTime: number) {}

  addPhase(phase: Phase): void {
    this.#phases.push(this.#step('phase', phase.name, phase))
  }

  addEvent(name: string): void {
    this.#steps.add(() => this.#step('event', name, { startTime: now(), milliseconds: 0 }))
  }

  addCall(call: Span): void {
    this.#steps.add(() => this.#step('call', call.name, call, call.status === 'error'))
  }

  addQuery(query: TracedQuery): void {
    const { sql, milliseconds } = query
    const hasFailed = query.error !== undefined
    this.#queryMilliseconds += milliseconds
    this.#steps.add(() => this.#step('query', summaryOfSql(sql) ?? sql, query, hasFailed))
    this.#queries.add(() => {
      if (!this.#runs.has(sql)) this.#runs.set(sql, 0)
      return { sql, milliseconds, hasFailed }
    })
    if (this.#runs.has(sql)) this.#runs.set(sql, this.#runs.get(sql)! + 1)
  }

  /** @param hasFailed Whether the last phase has ended in an exception. */
  finish(hasFailed: boolean) {
    const last = { ...this.#phases.at(-1)!, hasFailed }
    const steps = [...this.#phases.with(-1, last), ...this.#steps.excerpt.items]
    const { items, omitted } = this.#queries.excerpt
    const queries = items.map((query) => ({
      ...query,
      sql: shortened(query.sql, MAX_LONG_TEXT),
      runs: this.#runs.get(query.sql)!,
    }))
    return {
      milliseconds: last.start + last.milliseconds,
      steps: steps.sort((a, b) => a.start - b.start),
      omittedSteps: this.#steps.excerpt.omitted,
      queries: { items: queries, omitted },
      queryCount: this.#queries.count,
      queryMilliseconds: this.#queryMilliseconds,
    }
  }

  #step(
    kind: Step['kind'],
    name: string,
    { startTime, milliseconds }: Timed,
    hasFailed = false,
  ): Step {
    return {
      kind,
      name: shortened(name),
      start: startTime - this.startTime,
      milliseconds,
      hasFailed,
    }
  }
}
