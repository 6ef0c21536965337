import { join, js, ownResource, type Code } from '../code/code.js'
import type { Category } from '../../common/state/category.js'
import type { BrowserExport } from './output.js'
import { derived, Value } from './value.js'

const call = ({ from }: BrowserExport, args: readonly Code[]): Code =>
  js`${(dialect) => dialect.imported(from)}(${join(args)})`

const codesOf = (values: readonly Value[]): Code[] => values.map(({ parts }) => parts.code)

/**
 * The result of a function that runs on both sides, and has to give the same on each.
 *
 * @example
 * compute(inBrowser(new URL('./initials.js', import.meta.url), 'initials'), 'string', Name)
 */
export const compute = (fn: BrowserExport, kind: Category, ...args: readonly Value[]): Value =>
  derived(call(fn, codesOf(args)), kind, args.map(({ parts }) => parts.label).join(', '), args)

/**
 * The result of a function that the server calls once per page, with the `RequestContext` before
 * these constants and resources. It may be async. The browser takes the result as a constant.
 */
export function onServer(
  fn: BrowserExport,
  kind: 'string' | 'boolean',
  ...args: readonly Value[]
): Value {
  const code = js`(await ${call(fn, [(dialect) => dialect.requestContext, ...codesOf(args)])})`
  const read = ownResource(kind === 'boolean' ? js`(${code} ? "true" : "")` : code)
  return new Value({
    code: kind === 'boolean' ? js`Boolean(${read})` : read,
    timing: 'resource',
    label: 'resource',
    kind,
  })
}

/** Plain data as an argument of those two, or as an option of a browser part. */
export const json = (data: object): Value =>
  new Value({
    code: `(${JSON.stringify(data)})`,
    timing: 'resource',
    label: 'data',
    kind: 'object',
  })

/** Several values as one object. */
export function objectOf(values: Readonly<Record<string, Value>>): Value {
  const entries = Object.entries(values).map(
    ([name, { parts }]) => js`[${JSON.stringify(name)}]: ${parts.code}`,
  )
  return derived(
    js`({ ${join(entries)} })`,
    'object',
    Object.keys(values).join(', '),
    Object.values(values),
  )
}
