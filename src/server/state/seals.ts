import { forEachChild, shapeOf } from '../../common/state/shape.js'
import type { Fields } from '../../common/objects.js'
import {
  SEAL,
  type ObjectType,
  type StateType,
  type Tuple,
  type WireObject,
} from '../../common/state/state-type.js'
import { Refusal } from '../pipeline/refusals.js'
import type { Keyring } from '../security/keyring.js'
import { canonical } from './canonical.js'
import { canHold } from './object-types.js'

/** The decrypted members of each posted object that has a seal. */
export type Secrets = ReadonlyMap<object, WireObject>

const isSealed = ({ members }: ObjectType): boolean => members.at(-1)?.name === SEAL
const canHoldSeal = canHold(isSealed)

/**
 * An object with protected members carries one seal. It holds the encrypted members, and it only
 * opens for the same owner and type, at the same place in the state, beside the same key and signed
 * members. The place leaves out list indexes, so that items can move, but has the keys of maps and
 * records.
 */
export class Seals {
  constructor(
    private readonly keyring: Keyring,
    private readonly owner: string,
  ) {}

  /** Changes freshly encoded state in place. */
  seal(type: StateType, wire: unknown): void {
    forEachSealed(type, wire, '', false, (shape, object, place) => {
      const secrets: Fields = {}
      for (const { name, protection } of shape.members) {
        if (protection !== 'encrypted') continue
        secrets[name] = object[name]
        delete object[name]
      }
      object[SEAL] = this.keyring.seal(JSON.stringify(secrets), this.#context(shape, object, place))
    })
  }

  /** Refuses the postback unless every seal in it opens. */
  open(type: StateType, wire: unknown): Secrets {
    const secrets = new Map<object, WireObject>()
    forEachSealed(type, wire, '', true, (shape, object, place) => {
      const seal = object[SEAL]
      const context = this.#context(shape, object, place)
      const json = typeof seal === 'string' ? this.keyring.open(seal, context) : undefined
      if (json === undefined) {
        throw new Refusal(
          'tampered',
          `A protected member of ${shape.name} was changed, or was issued to another user or page.`,
        )
      }
      secrets.set(object, JSON.parse(json) as WireObject)
    })
    return secrets
  }

  /** An encrypted member counts too: it is absent when sealed, and so has to stay absent. */
  #context({ name: typeName, members, key }: ObjectType, object: Fields, place: string): string {
    const covered = members.filter(({ name, protection }) => protection || name === key)
    const values = covered.map(({ name, type }) => [name, canonical(type, object[name])])
    return JSON.stringify([this.owner, place, typeName, values])
  }
}

/** Children come first, since a signed member covers the seals within it. */
function forEachSealed(
  type: StateType,
  wire: unknown,
  place: string,
  isPosted: boolean,
  visit: (shape: ObjectType, object: Fields, place: string) => void,
): void {
  const shape = canHoldSeal(type) ? shapeOf(type, wire) : undefined
  if (!shape) return
  const object = wire as Fields
  if (shape.kind === 'map') {
    const [keyType, valueType] = (shape.of as Tuple).items as [StateType, StateType]
    for (const [key, value] of wire as [unknown, unknown][]) {
      forEachSealed(keyType, key, `${place}[]`, isPosted, visit)
      const step = JSON.stringify(canonical(keyType, key))
      forEachSealed(valueType, value, `${place}[${step}]`, isPosted, visit)
    }
    return
  }
  if (shape.kind !== 'object') {
    return forEachChild(shape, object, (type, child, key) => {
      const step = shape.kind === 'record' || shape.kind === 'tuple' ? JSON.stringify(key) : ''
      forEachSealed(type, child, `${place}[${step}]`, isPosted, visit)
    })
  }

  for (const { name, type, protection, posted } of shape.members) {
    if (protection === 'encrypted' || (isPosted && posted === 'never')) continue
    forEachSealed(type, object[name], `${place}.${name}`, isPosted, visit)
  }
  if (isSealed(shape)) visit(shape, object, place)
}
