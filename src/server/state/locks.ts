/**
 * An object with read-only or hidden members carries a lock. It holds the values that are hidden from
 * the user, and it only opens for the same owner and class, beside the same key and fixed members.
 * Unlike a seal it is not tied to a place, so the browser may copy the object, or pass it to a method.
 *
 * Its text is `<rights>.<new or old>.<ciphertext>`, and the ciphertext vouches for the other two.
 * Locks are added after seals and proofs, and opened before them.
 */
import { LOCK } from '../../common/state/access.js'
import { checkWire } from '../../common/state/check-wire.js'
import { forEachChild, shapeOf } from '../../common/state/shape.js'
import { StateError } from '../../common/state/state-error.js'
import type { Fields } from '../../common/objects.js'
import type { Member, ObjectType, StateType, Wire } from '../../common/state/state-type.js'
import { Refusal, refusingMisfits } from '../pipeline/refusals.js'
import type { RequestContext } from '../request-context.js'
import { Visitor } from '../security/visitor.js'
import { canonical } from './canonical.js'
import { canHold } from './object-types.js'
import { accessTo, rightTo, type Right } from './rights.js'

/** Runs `read` while posted JSON is as it was before it was locked, hidden values included. */
export type Unlocked = <Result>(read: () => Result) => Result

const canHoldLock = canHold(({ access }) => access !== undefined)

/** `'0'` is a bigint's or a Decimal's zero, and no text's. */
const isEmptyKey = (type: StateType, key: unknown): boolean =>
  key == null || key === 0 || key === '' || (key === '0' && !holdsText(type))

const holdsText = (type: StateType): boolean =>
  type.kind === 'optional' ? holdsText(type.of) : type.kind !== 'scalar' || type.decode('0') === '0'

const travelsBothWays = ({ sent, posted }: Member): boolean => posted !== 'never' && !sent

/** So that a lock's length does not tell how many digits a salary has. */
const padded = (json: string): string => {
  const bytes = Buffer.byteLength(json)
  return json + ' '.repeat(Math.max(64, 2 ** Math.ceil(Math.log2(bytes))) - bytes)
}

export class Locks {
  constructor(private readonly context: RequestContext) {}

  /** Changes freshly encoded JSON in place. Children come first, since a fixed member covers their locks. */
  add(type: StateType, wire: unknown): void {
    const shape = canHoldLock(type) ? shapeOf(type, wire) : undefined
    if (!shape) return
    const object = wire as Fields
    const hidden: Fields = {}
    const isLocked = shape.kind === 'object' && shape.access
    for (const member of isLocked ? this.#membersWith(shape, 'none') : []) {
      if (travelsBothWays(member)) hidden[member.name] = object[member.name]
      delete object[member.name]
    }
    forEachChild(shape, object, (type, child) => this.add(type, child))
    if (!isLocked) return

    const isNew = this.#isNew(shape, object)
    const secret = Object.keys(hidden).length > 0 ? padded(JSON.stringify(hidden)) : ''
    const sealed = this.context.application.keyring.seal(secret, this.#claim(shape, object, isNew))
    object[LOCK] = [this.#rights(shape), isNew ? 'n' : 'o', sealed].join('.')
  }

  /** Refuses JSON of the right type unless every lock in it opens. */
  open(type: StateType, wire: unknown): Unlocked {
    const overlays = new Map<Fields, Fields>()
    const visit = (type: StateType, wire: unknown): void => {
      const shape = canHoldLock(type) ? shapeOf(type, wire) : undefined
      if (!shape) return
      const object = wire as Fields
      if (shape.kind !== 'object') return forEachChild(shape, object, visit)
      if (shape.access) overlays.set(object, this.#unlock(shape, object))
      for (const { name, type, posted } of shape.members)
        if (posted !== 'never') visit(type, object[name])
    }
    visit(type, wire)

    return (read) => {
      const originals = [...overlays].map(([object, overlay]) => swap(object, overlay))
      try {
        return read()
      } finally {
        ;[...overlays.keys()].forEach((object, index) => swap(object, originals[index]!))
      }
    }
  }

  /** Gives the members that the server is to read in place of the posted ones. */
  #unlock(type: ObjectType, object: Fields): Fields {
    const lock = object[LOCK] as string | null | undefined
    const [rights, age, sealed = ''] = lock?.split('.') ?? []
    const isNew = age === 'n'
    let secret: string | undefined = ''
    if (lock == null) {
      if (this.#membersWith(type, 'create', 'read', 'none').length > 0) throw missingLock(type)
    } else if (rights !== this.#rights(type)) {
      throw otherRights()
    } else {
      secret = this.context.application.keyring.open(sealed, this.#claim(type, object, isNew))
      if (secret === undefined) throw changed(type, this.#fixed(type, isNew))
    }

    const overlay: Fields = { ...(JSON.parse(secret || '{}') as Fields), [LOCK]: undefined }
    for (const member of type.members) {
      const right = this.#rightTo(type, member)
      const isFree = right === 'edit' || (right === 'create' && isNew)
      // The browser keeps what it once entered here, and the server never tells it otherwise.
      if (member.sent === 'never' && !isFree) overlay[member.name] = undefined
      else if (accessTo(type, member.name)?.visible && member.posted !== 'never')
        this.#checkValue(member, right === 'none' ? overlay : object, right)
    }
    return overlay
  }

  /** `checkWire` has let the member be absent, and a lock may be older than the member's type. */
  #checkValue({ name, type }: Member, source: Fields, right: Right): void {
    if (right !== 'none' && source[name] !== undefined) return
    try {
      checkWire(type, source[name] as Wire | undefined, this.context.application.limits)
    } catch (error) {
      if (right === 'none' && error instanceof StateError) throw otherRights()
      refusingMisfits(() => {
        throw StateError.within(source, name, error)
      })
    }
  }

  #isNew({ access, members }: ObjectType, object: Fields): boolean {
    const member = members.find(({ name }) => name === access!.newness?.member)
    if (!member) return false
    const value = object[member.name]
    return access!.newness!.isKey ? isEmptyKey(member.type, value) : value === true
  }

  /** A hidden member counts too: it is absent when locked, and so has to stay absent. */
  #fixed(type: ObjectType, isNew: boolean): Member[] {
    const { newness } = type.access!
    const flag = newness?.isKey ? undefined : type.members.find((it) => it.name === newness?.member)
    // A getter may well work newness out from the key, and then a chosen key would pass for an old one.
    const isKeyChosen = flag !== undefined && travelsBothWays(flag)
    return type.members.filter((member) => {
      if (!travelsBothWays(member)) return false
      const right = this.#rightTo(type, member)
      if (member === flag) return true
      if (member.name === type.key) return !(right === 'create' && isNew && isKeyChosen)
      return right === 'create' ? !isNew : right !== 'edit'
    })
  }

  #claim(type: ObjectType, object: Fields, isNew: boolean): string {
    const { owner } = Visitor.of(this.context)
    const values = this.#fixed(type, isNew).map(({ name, type }) => [
      name,
      canonical(type, object[name]),
    ])
    return JSON.stringify(['lock', owner, type.name, this.#rights(type), isNew, values])
  }

  /** A letter for each member that has a restriction. */
  #rights(type: ObjectType): string {
    const names = Object.keys(type.access!.members)
    return names.map((name) => rightTo(type, name, this.context.user).charAt(0)).join('')
  }

  #rightTo(type: ObjectType, { name }: Member): Right {
    return rightTo(type, name, this.context.user)
  }

  #membersWith(type: ObjectType, ...rights: Right[]): Member[] {
    return type.members.filter((member) => rights.includes(this.#rightTo(type, member)))
  }
}

/** Puts values into an object, where `undefined` removes, and gives those that were there. */
function swap(object: Fields, values: Fields): Fields {
  const previous: Fields = {}
  for (const [name, value] of Object.entries(values)) {
    previous[name] = object[name]
    if (value === undefined) delete object[name]
    else object[name] = value
  }
  return previous
}

const otherRights = () =>
  new Refusal('outdated', 'What you may see or change on this page has changed. Reload it.')

const missingLock = ({ name }: ObjectType) =>
  new Refusal(
    'tampered',
    `${name} has members that you may not set, so only the server can create one. This one has no lock.`,
  )

const changed = ({ name }: ObjectType, fixed: readonly Member[]) =>
  new Refusal(
    'tampered',
    `A read-only member of ${name} (${fixed.map(({ name }) => name).join(', ')}) was changed, ` +
      'or its lock was issued for another object, user or page.',
  )
