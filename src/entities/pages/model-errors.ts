/** In a command, an error that the user can mend shows as validation errors do, and the input stays. */
import { isObject, type Fields } from '../../common/objects.js'
import type { IActionFilter } from '../../server/filters/action-filter.js'
import type { RequestContext } from '../../server/request-context.js'
import { EntityError } from '../service/errors.js'
import { logRefused, wordingOf } from '../service/reporting.js'

const subjects = new WeakMap<object, object>()

/** Remembers what was being written. A hook's write fails the outer one, which so has the last word. */
export function noteSubject(error: unknown, subject: object): unknown {
  if (error instanceof EntityError && subject.constructor !== Object) subjects.set(error, subject)
  return error
}

export const showingEntityErrors: IActionFilter = {
  onCommandException(context, _action, error) {
    if (!(error instanceof EntityError) || [401, 403, 405].includes(error.status)) return
    logRefused(context, error)
    const { message, errors } = wordingOf(context, error)
    const entries = Object.entries(errors)
    for (const [path, messages] of entries.length > 0 ? entries : [['', [message]] as const]) {
      const place = placeOf(context, subjects.get(error), path)
      for (const text of messages) context.modelState.add({ ...place, message: text })
    }
    context.failOnInvalidModelState()
  },
}

function placeOf(context: RequestContext, subject: object | undefined, path: string) {
  const { call, modelState, viewModel } = context
  const whole = call?.args ?? modelState.validationTarget ?? viewModel!
  const holders = [subject, ...(call ? (call.args as unknown[]) : [whole, viewModel])]
  const steps = path.match(/[^.[\]]+/g) ?? []
  for (const holder of steps.length > 0 ? holders : []) {
    const target = steps.slice(0, -1).reduce((outer, step) => valueOf(outer, step), holder)
    const member = memberOf(target, steps.at(-1)!)
    if (member !== undefined) return { target: target as object, member }
  }
  return { target: subject ?? whole }
}

function memberOf(holder: unknown, name: string): string | number | undefined {
  if (Array.isArray(holder)) return Number(name) in holder ? Number(name) : undefined
  const names = isObject(holder) ? Object.keys(holder) : []
  return names.find((member) => member.toLowerCase() === name.toLowerCase())
}

function valueOf(holder: unknown, name: string): unknown {
  const member = memberOf(holder, name)
  return member === undefined ? undefined : (holder as Fields)[member]
}
