/** The options that name fields, which are read once all relations are known. */
import type { Located } from './definition.js'
import type { Draft, Drafts, Mutable } from './drafts.js'
import { fitIndex } from './fields.js'
import { fieldNamed, leadsToOne, relationNamed, storedFields } from './lookup.js'
import type { Entity, Path, Reference, Relation } from './model.js'
import { invalidOption, unknownMember } from './problems.js'
import { sortTerms } from './sort-terms.js'

export function addPaths(drafts: Drafts): void {
  for (const draft of drafts.all) addOwnPaths(draft, drafts)
  for (const [reference, definition] of drafts.referenceDefinitions) {
    const { owner, name, target } = reference
    const subject = `The displayProperty of ${owner.name}.${name}`
    const place = { at: definition, option: 'displayProperty', subject }
    const own = pathAt(target, definition.displayProperty, place, drafts)
    ;(reference as Mutable<Reference>).displayPath = own ?? target.displayPath
  }
}

function addOwnPaths({ entity, definition }: Draft, drafts: Drafts): void {
  const find = (option: string, text: string | undefined) => {
    const place = { at: definition, option, subject: `The ${option} of ${entity.name}` }
    return pathAt(entity, text, place, drafts)
  }
  const ownField = (name: string) => {
    const path = find('indexes', name)
    const problem = invalidOption(
      `An index of ${entity.name} names ${name}.`,
      'Use its own fields.',
    )
    if (path?.via.length) drafts.report(problem, definition, 'indexes')
    return path?.field
  }
  entity.displayPath = find('displayProperty', definition.displayProperty) ?? usualDisplay(entity)
  entity.descriptionPath = find('descriptionProperty', definition.descriptionProperty)
  entity.order = sortTerms(definition.sort ?? '').flatMap(({ name, isDescending }) => {
    const path = find('sort', name)
    return path ? { path, isDescending } : []
  })
  entity.indexes = (definition.indexes ?? []).map(({ fields: names, unique = false }) => {
    const fields = names.flatMap((name) => ownField(name) ?? [])
    fields.forEach(fitIndex)
    return { fields, isUnique: unique }
  })
}

/** The field called `name`, `title` or `label`, or else the first text, or else the key. */
function usualDisplay(entity: Entity): Path {
  const texts = storedFields(entity).filter(
    ({ type, allows, managed }) => type === 'string' && allows.read && !managed,
  )
  const named = texts.find(({ name }) => /^(name|title|label)$/i.test(name))
  return { via: [], field: named ?? texts.find(({ isKey }) => !isKey) ?? entity.key }
}

interface Place {
  readonly at: Located
  readonly option: string
  readonly subject: string
}

function pathAt(start: Entity, text: string | undefined, place: Place, drafts: Drafts) {
  if (text === undefined) return undefined
  const steps = text.split('.')
  const via: Relation[] = []
  let entity = start
  for (let relation; steps.length > 1 && (relation = relationNamed(entity, steps[0]!));) {
    if (!leadsToOne(relation)) break
    via.push(relation)
    entity = relation.target
    steps.shift()
  }
  const field = fieldNamed(entity, steps.join('.'))
  if (field?.isStored) return { via, field }
  const known = storedFields(entity).map(({ name }) => name)
  const problem = unknownMember(place.subject, steps.join('.'), entity.name, known)
  return drafts.report(problem, place.at, place.option)
}
