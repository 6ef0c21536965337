import { isSame } from '../../common/expressions/operators.js'
import { decode, type Decoding } from '../../common/state/decode.js'
import { shapeOf } from '../../common/state/shape.js'
import { isObject, type Fields } from '../../common/objects.js'
import type {
  Links,
  Member,
  ObjectType,
  StateType,
  Wire,
  WireObject,
} from '../../common/state/state-type.js'
import { ViewModelBase } from '../view-model-base.js'
import type { Secrets } from './seals.js'

/** Stands among an object's values for a member that was not posted. */
const UNSAID = Symbol('unsaid')

/** Builds live state, with real instances of the app's classes, from JSON that has been checked. */
export class Restorer {
  readonly #decoding: Decoding

  constructor(
    private readonly links: Links,
    private readonly isPosted: (member: Member) => boolean,
    private readonly secrets?: Secrets,
  ) {
    const object = (type: ObjectType, wire: WireObject) =>
      type.row && !type.class ? type.row.decode(wire) : this.#create(type, wire)
    this.#decoding = { links, object }
  }

  value(type: StateType, wire: Wire | undefined): unknown {
    return decode(type, wire, this.#decoding)
  }

  populate(type: ObjectType, wire: WireObject, target: object): object {
    return this.#fill(type, target as Fields, this.#members(type, wire, target as Fields), wire)
  }

  /** `previous` is what the constructor or `init` had put in the new object's place. */
  #create(type: ObjectType, wire: WireObject, previous?: Fields): object {
    const values = this.#members(type, wire, previous)
    if (isBuiltByApp(type)) {
      throw new Error(
        `${type.name} cannot be rebuilt from the browser's state, because its constructor takes ` +
          'more than its members. Create it in its parent on every request.',
      )
    }
    const instance = (type.class ? new type.class(...argumentsFor(type, values)) : {}) as Fields
    // An initializer is not the row's value, and saving the row must not make it that.
    for (const name of type.withheld ?? []) instance[name] = undefined
    // Private and one-way members keep what the app gave them.
    if (previous && !Object.isFrozen(instance)) Object.assign(instance, previous)
    return this.#fill(type, instance, values, wire)
  }

  /** A value for each member, in their order. */
  #members(type: ObjectType, wire: WireObject, previous?: Fields): unknown[] {
    return type.members.map((member) => {
      if (!this.isPosted(member)) return UNSAID
      const source = (member.protection === 'encrypted' && this.secrets?.get(wire)) || wire
      const given = source[member.name]
      // The browser was never told this one's value, so saying nothing does not clear it.
      if (given === undefined && member.sent === 'never') return UNSAID
      if (member.type.kind === 'scalar') return member.type.decode(given)
      return this.#member(member.type, given, previous?.[member.name])
    })
  }

  /**
   * An object that is there already may be shared with other requests, as a constant or a
   * singleton's data is. So it is replaced, unless only the app could make another.
   */
  #member(type: StateType, wire: Wire | undefined, previous: unknown): unknown {
    const shape = shapeOf(type, wire)
    const fits = shape?.kind === 'object' && isObject(previous) && shape === shapeOf(type, previous)
    if (!fits || (shape.class && !(previous instanceof shape.class))) return this.value(type, wire)

    const object = wire as WireObject
    return previous instanceof ViewModelBase || isBuiltByApp(shape)
      ? this.populate(shape, object, previous)
      : this.#create(shape, object, isSameItem(shape, object, previous) ? previous : undefined)
  }

  #fill(type: ObjectType, target: Fields, values: readonly unknown[], wire: WireObject): object {
    type.members.forEach(({ name }, index) => {
      const value = values[index]
      // A constructor that took its members may have frozen them.
      if (value !== UNSAID && value !== target[name]) target[name] = value
    })
    this.links.set(wire, target)
    return target
  }
}

function argumentsFor(
  { members, parameters = [] }: ObjectType,
  values: readonly unknown[],
): never[] {
  return parameters.map((parameter) => {
    const value = values[members.findIndex(({ name }) => name === parameter)]
    return (value === UNSAID ? undefined : value) as never
  })
}

const isBuiltByApp = (type: ObjectType): boolean => type.class !== undefined && !type.parameters

/** The hidden members of one record must not end up on another. */
function isSameItem({ key, members }: ObjectType, wire: WireObject, previous: Fields): boolean {
  const member = members.find(({ name }) => name === key)
  if (!member) return true
  return isSame(decode(member.type, wire[member.name], {}), previous[member.name])
}
