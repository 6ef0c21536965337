import type { GeneratedText } from '../../../common/display/generated.js'
import { humanise } from '../../../common/display/humanise.js'
import type { GeneratorContext } from '../../../compiler/index.js'
import { inferredList, pluralOf } from './choices.js'
import { textOf, type Member } from './member.js'

const LOOKUP = /^(dropdown|radio|multiSelect|autocomplete|treeSelect)$/

/** A member that is chosen by name is called after what it stands for: `categoryId` is "Category". */
export function labelOf({ name, property }: Member, context: GeneratorContext): GeneratedText {
  if (property.givenName !== undefined) return textOf(property.givenName, context)
  const [, noun, plural] = /^(.+)Id(s?)$/.exec(name) ?? []
  const isLookup =
    LOOKUP.test(property.display.hint ?? '') || inferredList(name, context.dataTypes) !== undefined
  if (!noun || !isLookup) return humanise(name)
  const label = humanise(plural ? pluralOf(noun) : noun)
  context.shows(property.owner, { [property.name]: label })
  return label
}
