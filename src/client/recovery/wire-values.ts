/** Compares and converts JSON that was written for another build's types. */
import { PROOF } from '../../common/data-sets/vouched.js'
import { LOCK } from '../../common/state/access.js'
import { decodeScalar } from '../../common/state/decode.js'
import { childType, isSequence, shapeOf } from '../../common/state/shape.js'
import { isObject, ownValue } from '../../common/objects.js'
import {
  isWireArray,
  SEAL,
  type ObjectType,
  type StateType,
  type Wire,
  type WireObject,
} from '../../common/state/state-type.js'

/** The members in which the server vouches for an object's protected, read-only and hidden ones. */
const SIGNATURES = [SEAL, LOCK]

export const isSignature = (name: string): boolean => SIGNATURES.includes(name)

/** An unchanged object gets an unchanged signature, as long as the secret is the same. */
export const signatureOf = (object: WireObject): string =>
  SIGNATURES.map((name) => (object[name] as string | null | undefined) ?? '').join('')

export const childOf = (wire: Wire | undefined, key: string | number): Wire | undefined =>
  isObject(wire) ? ownValue(wire as WireObject, `${key}`) : undefined

export const isEqual = (a: Wire | undefined, b: Wire | undefined): boolean =>
  compare(a, b, (a, b) => Object.keys({ ...a, ...b }))

/** Equal in the members that both have, since a deploy may have added or removed others. */
export const isAlike = (a: Wire | undefined, b: Wire | undefined): boolean =>
  compare(a, b, (a, b) => Object.keys(a).filter((key) => Object.hasOwn(b, key)))

function compare(
  a: Wire | undefined,
  b: Wire | undefined,
  keysOf: (a: object, b: object) => string[],
): boolean {
  if (!isObject(a) || !isObject(b)) return (a ?? null) === (b ?? null)
  if ((isWireArray(a) && a.length) !== (isWireArray(b) && b.length)) return false
  return keysOf(a, b).every((key) => compare(childOf(a, key), childOf(b, key), keysOf))
}

/**
 * The value as one of `type`, less the members that are gone. It gives nothing where a member would
 * have to be made up, since saving that could erase a stored value, or where the server would refuse
 * the result as forged.
 */
export function convert(type: StateType, wire: Wire | undefined): Wire | undefined {
  if (type.kind === 'optional') return wire === null ? null : convert(type.of, wire)
  const shape = shapeOf(type, wire)
  if (!shape) return decodeScalar(type, wire) === undefined ? undefined : wire
  if (shape.kind === 'tuple' && shape.items.length !== (wire as Wire[]).length) return undefined
  if (shape.kind === 'object' && needsSignature(shape, wire as WireObject)) return undefined

  const keys =
    shape.kind === 'object' ? shape.members.map(({ name }) => name) : Object.keys(wire as object)
  const children = keys.map((key) => convert(childType(shape, key)!, childOf(wire, key)))
  if (children.includes(undefined)) return undefined
  return isSequence(shape)
    ? (children as Wire[])
    : Object.fromEntries(keys.map((key, index) => [key, children[index]]))
}

function needsSignature({ members }: ObjectType, object: WireObject): boolean {
  const isVouchedFor = members.some(({ name }) => isSignature(name) || name === PROOF)
  return isVouchedFor || signatureOf(object) !== ''
}

/**
 * For a data set: whether its order or its generated filters differ from the fresh one's. Only the
 * server knows whether the new view still offers those, and it would take any others for forged.
 */
export function isArrangedOtherwise(edited: Wire | undefined, fresh: Wire | undefined): boolean {
  const at = (...path: string[]) => [edited, fresh].map((wire) => path.reduce(childOf, wire))
  const [filters, freshFilters] = at('filteringOptions')
  const [order, freshOrder] = at('sortingOptions', 'sortExpression')
  return (
    !isEqual(order, freshOrder) || (isVouchedFilter(filters) && !isAlike(filters, freshFilters))
  )
}

const isVouchedFilter = (filters: Wire | undefined): boolean =>
  childOf(filters, PROOF) !== undefined
