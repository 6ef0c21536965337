import type { ObjectType, StateType } from '../../common/state/state-type.js'

/** Every object type that a value of this type can hold, itself included. */
export function objectTypesIn(type: StateType): ObjectType[] {
  const reached = new Set([type])
  for (const next of reached) for (const inner of innerTypes(next)) reached.add(inner)
  return [...reached].filter((found) => found.kind === 'object')
}

function innerTypes(type: StateType): readonly StateType[] {
  if (type.kind === 'scalar') return []
  if (type.kind === 'object') return type.members.map((member) => member.type)
  if (type.kind === 'union') return type.options
  return type.kind === 'tuple' ? type.items : [type.of]
}

/** Makes a remembered test of whether a type can hold such an object, to spare walks that find none. */
export function canHold(test: (type: ObjectType) => boolean): (type: StateType) => boolean {
  const answers = new WeakMap<StateType, boolean>()
  return (type) => {
    if (type.kind === 'scalar') return false
    let answer = answers.get(type)
    if (answer === undefined) answers.set(type, (answer = objectTypesIn(type).some(test)))
    return answer
  }
}
