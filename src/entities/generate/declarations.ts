/** The model's names and enums as TypeScript, for `#rows` and for the API's types. */

import type { EnumDefinition } from '../model/definition.js'
import type { Model } from '../model/model.js'
import { lastSegment, pascalCase } from '../model/names.js'

/** An entity's or an enum's name as an identifier: `order-line` gives `OrderLine`. */
export const identifierOf = (name: string): string =>
  name
    .split(/[^\p{L}\p{N}_]+/u)
    .map(pascalCase)
    .join('')

/** A name for each of a model's enums that no entity and no other enum has. */
export function enumNamesOf({ entities, enums }: Model): Map<EnumDefinition, string> {
  const taken = new Set(entities.map(({ name }) => identifierOf(name)))
  return new Map(
    enums.map((definition) => {
      const [short, full] = [lastSegment(definition.name), definition.name].map(identifierOf)
      let name = taken.has(short!) ? full! : short!
      while (taken.has(name)) name += 'Enum'
      taken.add(name)
      return [definition, name]
    }),
  )
}

export const memberKey = (name: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : JSON.stringify(name)

export function enumText(
  name: string,
  { members }: Pick<EnumDefinition, 'members'>,
  isExported = true,
): string {
  const lines = members.map((member) => {
    // TypeScript takes no number as a member's name.
    const key = Number.isNaN(Number(member.name)) ? member.name : `_${member.name}`
    return `  ${memberKey(key)} = ${JSON.stringify(member.value)},\n`
  })
  return `${isExported ? 'export ' : ''}enum ${name} {\n${lines.join('')}}\n`
}
