import type { Method } from './report-call.js'

/** The functions that `@Log` and `@Trace` have put in the place of methods. */
export const wrappers = new WeakMap<object, Method>()

/** The method as its class has written it. */
export const unobserved = (value: unknown): unknown => wrappers.get(value as object)?.body ?? value
