import { connectEvents } from './api/events.js'
import { extendObservables } from './api/observables.js'
import {
  announceState,
  currentState,
  newState,
  patchState,
  setState,
  updateState,
  verifyStarted,
  type State,
} from './api/state.js'
import { validation } from './api/validation.js'
import { postbackHandlers } from './commands/handlers.js'
import { isPostBackRunning } from './commands/queue.js'
import { observableViewModel } from './knockout/observables.js'

extendObservables()
const events = connectEvents(newState)
events.initCompleted.subscribe(announceState)
events.spaNavigated.subscribe(announceState)

/**
 * The open page, for scripts. A page that loads it also has it as the globals `dotwire` and `dotvvm`.
 *
 * @example
 * dotwire.events.afterPostback.subscribe(() => console.log(dotwire.state.count))
 */
export const dotwire = {
  /** A frozen copy of the viewmodel. It is the same object until something changes. */
  get state(): State {
    return currentState()
  },
  /** Merges objects by member, and arrays by index with the patch's length. */
  patchState,
  /** Like the other two, it changes nothing if any value does not fit its type. */
  setState,
  /** Replaces the state with what a function makes of it. */
  updateState,
  viewModels: {
    root: {
      /** The same state as Knockout observables. */
      get viewModel(): State {
        verifyStarted()
        return observableViewModel()
      },
    },
  },
  /** Whether a command runs or waits, in any queue. */
  isPostbackRunning: isPostBackRunning,
  /** What happens on the page. Each has `subscribe`, `subscribeOnce` and `unsubscribe`. */
  events,
  /** The validation errors on show. */
  validation,
  /** The browser parts of postback handlers, by name. Set the app's own here. */
  postbackHandlers,
}

Object.assign(globalThis, { dotwire, dotvvm: dotwire })
