import { childType, shapeOf } from '../../common/state/shape.js'
import type { StateType, Tuple } from '../../common/state/state-type.js'
import { page } from '../page.js'
import { valueAt } from '../state/editing.js'
import { Effect } from '../state/effect.js'
import { isContainer } from '../state/reactive.js'
import { currentErrors, showErrors, type ValidationError } from '../validation/errors.js'
import { errorsWithPaths } from '../validation/paths.js'
import { ClientEvent } from './events.js'

export interface PropertyError {
  /** From the viewmodel, as in `/lines/2/quantity`. `/` is the viewmodel itself. */
  readonly propertyPath: string
  readonly errorMessage: string
}

const stepsOf = (path: string): string[] => path.split('/').filter(Boolean)

const described = (): [ValidationError, PropertyError][] =>
  errorsWithPaths((path, key) => `${path}/${String(key)}`).map(([error, path]) => [
    error,
    { propertyPath: path || '/', errorMessage: error.message },
  ])

function located({ propertyPath, errorMessage: message }: PropertyError): ValidationError {
  if (typeof propertyPath !== 'string' || typeof message !== 'string')
    throw new TypeError('An error is { propertyPath, errorMessage }, and both are strings.')
  let [type, value] = [page.type as StateType | undefined, page.state as unknown]
  let error: ValidationError = { owner: page.state, message }
  for (const step of stepsOf(propertyPath)) {
    const owner = value
    const shape = type && shapeOf(type, owner)
    const items = owner instanceof Set ? [...owner] : owner
    const key =
      owner instanceof Map ? ([...owner.keys()].find((it) => `${it}` === step) as string) : step
    type = shape?.kind === 'map' ? (shape.of as Tuple).items[1] : shape && childType(shape, step)
    const isThere = Array.isArray(items) ? /^\d+$/.test(step) && step in items : key !== undefined
    if (!type || !isThere) throw new Error(`The state has no \`${propertyPath}\`.`)
    value = valueAt(items, key)
    // A row's error follows the row.
    error =
      Array.isArray(items) && isContainer(value)
        ? { owner: value, message }
        : { owner: owner as object, key, message }
  }
  return error
}

const validationErrorsChanged = new ClientEvent<{ readonly allErrors: readonly PropertyError[] }>()

export const validation = {
  /** Those of every control, with the paths that their fields have now. */
  get errors(): readonly PropertyError[] {
    return described().map(([, error]) => error)
  },

  /** They show like any others, until the next command that validates. */
  addErrors(errors: readonly PropertyError[]): void {
    showErrors([...currentErrors(), ...errors.map(located)])
  },

  /** Removes the errors at these paths and below them. */
  removeErrors(...paths: readonly string[]): void {
    const isWithin = ({ propertyPath }: PropertyError) =>
      paths.some((path) => stepsOf(path).every((step, i) => step === stepsOf(propertyPath)[i]))
    const removed = new Set(described().flatMap(([error, place]) => (isWithin(place) ? error : [])))
    if (removed.size > 0) showErrors(currentErrors().filter((error) => !removed.has(error)))
  },

  events: { validationErrorsChanged },
}

let announced = currentErrors()
new Effect(() => {
  if (announced === (announced = currentErrors())) return
  validationErrorsChanged.trigger({ allErrors: validation.errors })
})
