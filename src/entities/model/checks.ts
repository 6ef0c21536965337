import type { EnumDefinition, FieldDefinition } from './definition.js'
import type { Draft } from './drafts.js'
import { INDEXED_TEXT_LENGTH, type Field } from './model.js'
import { lastSegment, pascalCase } from './names.js'
import { patternsOf, regExpOf } from './patterns.js'
import {
  invalidName,
  invalidOption,
  lengthsCrossed,
  limitsCrossed,
  notPascalCase,
  repeatedEnumMember,
  type Report,
} from './problems.js'
import { canBeKey, isComparable } from './value-types.js'

/** Names end up in generated code, as members of plain objects and in SQL. */
const isUsable = (name: string): boolean =>
  /^\p{L}[\p{L}\p{N}_]*$/u.test(name) && !(name.replace(/^./, (it) => it.toLowerCase()) in {})

/** Gives the enums without their repeats. */
export function checkEnums(enums: readonly EnumDefinition[], report: Report): EnumDefinition[] {
  return enums.map((definition) => {
    if (!isUsable(lastSegment(definition.name))) report(invalidName(definition.name), definition)
    const members = definition.members.filter(({ name, value }, index, all) => {
      const earlier = all.slice(0, index)
      const isRepeat = earlier.some((other) => other.name === name)
      if (isRepeat) report(repeatedEnumMember(definition.name, name), definition)
      else if (earlier.some((other) => other.value === value))
        report(repeatedEnumMember(definition.name, `the value ${value}`), definition)
      return !isRepeat
    })
    return { ...definition, members }
  })
}

export function checkEntity({ entity, definition, fieldDefinitions }: Draft, report: Report): void {
  const name = lastSegment(definition.name)
  const better = name
    .split(/[-_ ]+/)
    .map(pascalCase)
    .join('')
  if (!isUsable(better)) report(invalidName(name), definition)
  else if (better !== name) report(notPascalCase(name, better), definition)

  for (const [field, written] of fieldDefinitions)
    checkField(field, written, `${entity.name}.${written.name}`, report)
  for (const relation of definition.relations ?? [])
    if (!isUsable(relation.name)) report(invalidName(relation.name), relation)
  if (entity.isReference && definition.seed !== undefined)
    report(invalidOption(`${entity.name} is read-only.`, 'Remove its seed.'), definition, 'seed')
}

function checkField(field: Field, written: FieldDefinition, title: string, report: Report): void {
  const { minLength = 0, maxLength = Infinity, min = -Infinity, max = Infinity } = field.constraints
  const refuse = (message: string, hint: string, option?: string) =>
    report(invalidOption(`${title} ${message}`, hint), written, option)

  if (!field.isMember && !isUsable(written.name)) report(invalidName(written.name), written)
  if (minLength > maxLength) report(lengthsCrossed(title, minLength, maxLength), written)
  if (min > max) report(limitsCrossed(title, min, max), written)
  for (const { pattern } of patternsOf(field.ownConstraints)) {
    if (!regExpOf(pattern))
      refuse('has a pattern that is no regular expression.', 'Correct it.', 'pattern')
  }

  const isIndexable = field.isStored && isComparable(field)
  if (field.isKey && !(isIndexable && canBeKey(field)))
    refuse('cannot be a key.', 'A key is a stored string, int, long or guid.')
  else if (field.isKey && !field.allows.read)
    refuse('is a key, and so has to be readable.', 'Remove the flag.')
  else if (field.isGenerated && field.type === 'string')
    refuse('cannot be generated.', 'Make it a guid, an int or a long.')
  else if (!isIndexable && (field.isUnique || field.isIndexed))
    refuse('can be neither unique nor indexed.', 'Remove the flag.')
  if (field.isShortText && minLength > INDEXED_TEXT_LENGTH)
    refuse(`is indexed, and so holds at most ${INDEXED_TEXT_LENGTH} characters.`, 'Shorten it.')
}
