import { remembered } from '../../common/remembered.js'
import type { EntityText } from '../../common/texts/entity-texts.js'
import type { Field, Relation, ValueType } from '../model/model.js'
import type { FieldType } from '../model/options.js'
import { DECIMAL_DIGITS } from '../values/read-value.js'
import type { Caller } from './caller.js'
import { BusinessError, EntityError } from './errors.js'

/** The key of errors that belong to a row as a whole. */
export const WHOLE_ROW = ''

type Words = readonly [EntityText, ...(string | number | bigint)[]]

const NOT_OF_TYPE: Record<Exclude<FieldType, 'enum'>, Words> = {
  string: ['FieldNotText'],
  int: ['FieldNotWhole', -(2 ** 31), 2 ** 31 - 1],
  long: ['FieldNotWhole', -(2n ** 63n), 2n ** 63n - 1n],
  double: ['FieldNotNumber'],
  decimal: ['FieldNotNumber'],
  boolean: ['FieldNotBoolean'],
  guid: ['FieldNotGuid'],
  dateTime: ['FieldNotInstant'],
  date: ['FieldNotDate'],
  time: ['FieldNotTime'],
  list: ['FieldNotList'],
  binary: ['FieldNotBytes'],
  file: ['FieldNotFile'],
  image: ['FieldNotFile'],
}

export function notOfType({ type, enum: values }: ValueType, given?: unknown): Words {
  if (type === 'enum') return ['FieldNotMember', values!.members.map(({ name }) => name).join(', ')]
  const number = /^(number|string|bigint)$/.test(typeof given) ? Number(given) : NaN
  const isBeyondRange = Number.isInteger(number) && number !== 0
  if ((type === 'int' || type === 'long') && !isBeyondRange) return ['FieldNotInteger']
  if (type !== 'decimal' || !number) return NOT_OF_TYPE[type]
  return ['FieldTooPrecise', DECIMAL_DIGITS.whole, DECIMAL_DIGITS.fraction]
}

/** Gathers all that is wrong with what a caller has sent, so that they hear of it at once. */
export class Faults {
  readonly #messages = new Map<string, string[]>()

  constructor(private readonly caller: Caller) {}

  has(key: string): boolean {
    return this.#messages.has(key)
  }

  note(key: string, message: string): undefined {
    const messages = remembered(this.#messages, key, () => [])
    if (!messages.includes(message)) messages.push(message)
  }

  add(member: Field | Relation, ...[text, ...values]: Words): undefined {
    this.note(member.jsonName, this.caller.say(text, this.caller.label(member), ...values))
  }

  /** Does the work for one of several rows. If that is invalid, the others are still looked at. */
  async within<Result>(path: string, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work()
    } catch (error) {
      if (!(error instanceof EntityError)) throw error
      const { errors, errorCode, status, message } = error
      const entries = Object.entries(errors).map(
        ([key, messages]) =>
          [/^(\[|$)/.test(key) ? path + key : `${path}.${key}`, messages] as const,
      )
      if (status === 400 && errorCode === 'invalid') {
        for (const [key, messages] of entries) for (const text of messages) this.note(key, text)
        return undefined
      }
      // What went wrong may only follow from a row that was refused.
      this.throwAny()
      const isAboutRow = entries.length === 0 && [400, 409].includes(status)
      const placed = isAboutRow ? [[path, [message]]] : entries
      throw Object.assign(error, { errors: Object.fromEntries(placed) as unknown })
    }
  }

  throwAny(): void {
    if (this.#messages.size === 0) return
    const errors = Object.fromEntries(this.#messages)
    throw new BusinessError(this.caller.say('RowInvalid'), { errorCode: 'invalid', errors })
  }
}
