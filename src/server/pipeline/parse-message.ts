import type { Message } from '../../common/protocol.js'
import type { StateLimits } from '../../common/state/check-wire.js'
import { isWireObject } from '../../common/state/state-type.js'
import { checkOutline } from './check-outline.js'
import { Refusal } from './refusals.js'

type Form = Readonly<Record<string, (value: unknown) => boolean>>

const isId = (value: unknown) => typeof value === 'string' && value.length <= 100
const isAnything = () => true
const optional = (test: Form[string]) => (value: unknown) => value === undefined || test(value)

const isStep = (step: unknown) =>
  Array.isArray(step) &&
  step.length <= 2 &&
  Number.isSafeInteger(step[0]) &&
  (step[1] == null || typeof step[1] === 'string' || typeof step[1] === 'number')

const COMMAND: Form = {
  command: isId,
  shape: isId,
  items: optional(
    (items) =>
      Array.isArray(items) && items.every((item) => Number.isSafeInteger(item) || isStep(item)),
  ),
  args: optional(Array.isArray),
  stateId: optional(isId),
  patch: isAnything,
  state: isAnything,
}

const CALL: Form = { call: isId, args: Array.isArray, grant: optional(isId) }

export function parseMessage(body: Buffer, limits: StateLimits): Message {
  const malformed = (reason: string) => new Refusal('malformed', `The request ${reason}.`)
  checkOutline(body, limits)

  let message: unknown
  try {
    message = JSON.parse(body.toString())
  } catch {
    throw malformed('is not valid JSON')
  }
  if (!isWireObject(message)) throw malformed('is not a JSON object')

  const form = 'call' in message ? CALL : COMMAND
  const unknown = Object.keys(message).find((name) => !Object.hasOwn(form, name))
  if (unknown !== undefined) throw malformed(`has an unknown field \`${unknown.slice(0, 100)}\``)
  for (const name in form) {
    if (!form[name]!(message[name])) throw malformed(`has no valid \`${name}\``)
  }
  if (form === COMMAND && 'state' in message === 'stateId' in message) {
    throw malformed('needs either `state` or `stateId`')
  }
  return message as unknown as Message
}
