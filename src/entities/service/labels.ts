/** What the model's parts are called in the caller's language, by the rules of generated forms. */
import { humanise } from '../../common/display/humanise.js'
import { lastSegment } from '../model/names.js'
import type { Entity, Field, Relation, ValueType } from '../model/model.js'
import type { Caller } from './caller.js'

type Member = Pick<Field | Relation, 'name' | 'display'>

export function labelOf(
  caller: Caller,
  entity: Entity | undefined,
  { name, display }: Member,
): string {
  if (display.name !== undefined) return caller.translate(display.name)
  const keys = entity ? [`${entity.name}_${name}`, name] : [name]
  return caller.texts.displayName(...keys) ?? humanise(name)
}

/** Of the enum's member that has this value. */
export function enumLabelOf(caller: Caller, type: ValueType, value: unknown): string {
  const { name: owner, members } = type.enum!
  const name = members.find((member) => member.value === value)?.name
  if (name === undefined) return String(value)
  return caller.texts.displayName(`${lastSegment(owner)}_${name}`, name) ?? humanise(name)
}

/** "Order line" */
export const nameOf = (caller: Caller, entity: Entity): string =>
  inWords(caller, entity, entity.name)

/** "Order lines", or the title that the model gives. */
export function titleOf(caller: Caller, entity: Entity): string {
  const { menu, plural } = entity
  return menu.title === humanise(plural)
    ? inWords(caller, entity, plural)
    : caller.translate(menu.title)
}

const inWords = ({ texts }: Caller, { isBuiltIn }: Entity, name: string): string =>
  texts.displayName(name) ?? humanise(isBuiltIn ? name.replace(/^Identity/, '') : name)
