import type { Model, ObjectModel } from './model.js'

/** The ways in which JSON could be one of a type's values. */
function appearances(model: Model): string[] {
  if (model.kind !== 'scalar')
    return [model.kind === 'object' || model.kind === 'record' ? 'object' : 'array']
  return model.literals ? [] : [model.json]
}

/** The union of some types, or the reason why their JSON could not be told apart. */
export function unionOf(options: readonly Model[], tag: string | undefined): Model | string {
  const objects = options.filter((option): option is ObjectModel => option.kind === 'object')
  if (objects.length > 1 && !tag) {
    return 'is a union of object types with no literal member, such as `kind`, that tells them apart'
  }
  const seen = options
    .filter((option) => !objects.slice(1).includes(option as ObjectModel))
    .flatMap(appearances)
  if (new Set(seen).size < seen.length) return 'is a union whose options look the same in JSON'
  return options.length === 1 ? options[0]! : { kind: 'union', options, tag }
}
