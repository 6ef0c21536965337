import { followRequests } from './current-request.js'
import { observeClass, observeMethod } from './observed-methods.js'
import { LOG_LEVELS, type LogLevel, type Observation } from './report-call.js'
import { noteSensitiveClass, noteSensitiveMember, noteSensitiveParameter } from './sensitive.js'

type ObservingDecorator = (target: object, member?: string, detail?: PropertyDescriptor) => void

/**
 * Logs each call of a method, or of all methods of a class: its arguments, and then its time and
 * its result or error.
 *
 * @example
 * \@Log({ level: 'debug' })
 * export class Payments {}
 */
export function Log(options: { readonly level?: LogLevel } = {}): ObservingDecorator {
  const { level = 'info' } = options
  if (typeof options !== 'object' || !LOG_LEVELS.includes(level)) {
    throw new Error(`Write @Log(), or give it one of these as level: ${LOG_LEVELS.join(', ')}.`)
  }
  return observing('Log', { level })
}

/** Reports a `Span` for each call of a method, or of all methods of a class. */
export const Trace = (): ObservingDecorator => observing('Trace', { isTraced: true })

const observing =
  (name: string, observation: Observation): ObservingDecorator =>
  (target, member, detail) => {
    if (typeof target === 'function' && member === undefined && detail === undefined) {
      observeClass(target, observation)
    } else if (typeof detail?.value === 'function') {
      detail.value = observeMethod(target, member!, detail.value as () => unknown, observation)
    } else throw new Error(`@${name} belongs on a class or a method.`)
    followRequests(observation)
  }

/**
 * Masks a value in what `@Log` and `@Trace` report: a parameter, a member, a method's result, or
 * every instance of a class.
 *
 * @example
 * pay(amount: number, \@Sensitive() card: string) {} // args: [120, '***']
 */
export const Sensitive =
  () =>
  (target: object, member?: string, detail?: PropertyDescriptor | number): void => {
    if (typeof detail !== 'number') {
      if (member === undefined) noteSensitiveClass(target)
      else noteSensitiveMember(target, member, typeof detail?.value === 'function')
    } else if (member !== undefined) noteSensitiveParameter(target, member, detail)
    else {
      // Only its position is known here, so the member that it becomes would go unmasked.
      throw new Error(
        `@Sensitive cannot mark a parameter of the constructor of ${(target as () => void).name}. ` +
          'Declare the member in the class, and mark that.',
      )
    }
  }
