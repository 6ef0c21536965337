/** A builder only notes what it is told. The app makes SQL of that. */
import { call, promised, remote } from './host.js'
import { FINISHERS, STEPS } from './methods.js'
import type { Argument, Capture, QueryPlan } from './protocol.js'
import { decode, encode } from './wire.js'

const plans = new WeakMap<object, QueryPlan>()
const lambdas = new WeakMap<object, () => Argument>()

/** A rewritten script passes each lambda through this. `evaluate` sees the variables around it. */
export function lambda(
  original: object,
  id: number,
  captured: readonly string[],
  evaluate: (code: string) => unknown,
): object {
  // The failure may be in a branch that is not taken, as in `!filter || x.Name === filter.name`.
  const capture = (code: string): Capture => {
    try {
      const value = evaluate(`(${code})`)
      if (typeof value === 'function' || value instanceof Promise)
        return { error: `${code} is a function or a promise, and no value.` }
      return decode(encode({ value })) as Capture
    } catch (error) {
      return { error: `${code}: ${String(error)}` }
    }
  }
  lambdas.set(original, () => ({ lambda: id, captures: captured.map(capture) }))
  return original
}

function argumentOf(value: unknown): Argument {
  const query = plans.get(value as object)
  if (typeof value !== 'function') return query ? { query } : { value }
  const described = lambdas.get(value)
  if (described) return described()
  throw new TypeError('A query takes lambdas of one expression, such as x => x.Price > 5.')
}

function builderOf(plan: QueryPlan): object {
  const builder = Object.freeze(Object.create(METHODS) as object)
  plans.set(builder, plan)
  return builder
}

function extended(builder: object, method: string, args: unknown[]): QueryPlan {
  const { entity, steps } = plans.get(builder)!
  return { entity, steps: [...steps, { method, args: args.map(argumentOf) }] }
}

const METHODS: Record<string, (this: object, ...args: unknown[]) => unknown> = {}
for (const method of STEPS)
  METHODS[method] = function (...args) {
    return builderOf(extended(this, method, args))
  }
for (const method of FINISHERS)
  METHODS[method] = function (...args) {
    return promised(() => call('query', extended(this, method, args)))
  }

export const db = {
  /** A builder is no promise, so it can be awaited or not. */
  query: (entity: string) => builderOf({ entity, steps: [] }),
  get: remote('get'),
  getList: remote('getList'),
  count: remote('count'),
  getCount: remote('count'),
  exists: remote('exists'),
  insert: remote('insert'),
  update: remote('update'),
  delete: remote('delete'),
}
