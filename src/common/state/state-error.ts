import { describePath, type StateType } from './state-type.js'

/** A key may come from the browser, and the message goes back there and into logs. */
const MAX_KEY_LENGTH = 100

/** A value that does not fit its type. Each container adds its step as the error passes through. */
export class StateError extends Error {
  readonly #path: (string | number)[] = []
  readonly #containers: unknown[] = []

  constructor(private problem: string) {
    super(`The state ${problem}.`)
  }

  static misfit(type: StateType, value: unknown): StateError {
    return new StateError(`should be ${describeType(type)}, but is ${describeValue(value)}`)
  }

  static within(container: unknown, step: string | number, error: unknown): unknown {
    if (error instanceof StateError) error.#prepend(container, step)
    return error
  }

  #prepend(container: unknown, step: string | number): void {
    this.#path.unshift(typeof step === 'string' ? step.slice(0, MAX_KEY_LENGTH) : step)
    const repeat = this.#containers.indexOf(container)
    this.#containers.unshift(container)
    if (repeat >= 0) {
      this.#path.length = repeat + 1
      this.problem = 'leads back to an object that holds it; state must be a tree'
    }
    this.message = `\`${describePath(this.#path)}\` ${this.problem}.`
  }
}

export class TooManyItems extends StateError {
  constructor(count: number, limit: number) {
    super(`has ${count} items, more than ${limit} (limits.collectionLength)`)
  }
}

function describeType(type: StateType): string {
  if (type.kind === 'scalar') return type.name
  if (type.kind === 'optional') return describeType(type.of)
  if (type.kind === 'union') return type.options.map(describeType).join(' or ')
  if (type.kind === 'object') return `an object of type ${type.name}`
  if (type.kind === 'tuple') return `a tuple of ${type.items.length}`
  return type.kind === 'array' ? 'an array' : `a ${type.kind}`
}

// Names the kind alone: the value may be a password, and this text reaches logs.
function describeValue(value: unknown): string {
  if (value == null) return value === null ? 'null' : 'missing'
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'an invalid Date' : 'a Date'
  if (Array.isArray(value)) return `an array of ${value.length}`
  return typeof value === 'object' ? 'some other object' : `some other ${typeof value}`
}
