import ko from 'knockout'
import { remembered } from '../../common/remembered.js'
import { StateError } from '../../common/state/state-error.js'
import { reportUnreadable } from '../validation/unreadable.js'
import { places, type Observable } from './observables.js'

/**
 * Stands between one input and the observables that its `value` or `textInput` names. Text that
 * does not fit the field stays in the input, as an error that blocks saving.
 */
export function typedInput(input: Node): (target: unknown) => unknown {
  const guards = new WeakMap<object, Observable>()
  let endUnreadable: (() => void) | undefined
  const becomeReadable = () => {
    endUnreadable?.()
    endUnreadable = undefined
  }
  ko.utils.domNodeDisposal.addDisposeCallback(input, becomeReadable)

  function guard(target: Observable): Observable {
    /** The text that did not fit, and the value that the field had then. */
    const misfit = ko.observable<{ text: unknown; over: unknown } | undefined>()
    const reset = () => {
      becomeReadable()
      misfit(undefined)
    }
    return ko.pureComputed({
      read() {
        const [value, typed] = [target(), misfit()]
        if (typed && typed.over === value) return typed.text
        becomeReadable()
        return value
      },
      write(text) {
        becomeReadable()
        try {
          target(text)
          misfit(undefined)
        } catch (error) {
          if (!(error instanceof StateError)) throw error
          const [owner, key] = places.get(target)!()
          misfit({ text, over: target.peek() })
          const problem = { owner: owner!, key, message: 'Enter a valid value.' }
          endUnreadable = reportUnreadable({ error: problem, reset })
        }
      },
    })
  }

  return (target) => {
    const observable = target as Observable
    if (!places.has(observable)) return target
    return remembered(guards, observable, () => guard(observable))
  }
}
