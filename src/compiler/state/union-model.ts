import type { App } from '../app/app.js'
import type { ValueType } from '../typescript/value-type.js'
import { audiencesOf } from './access.js'
import { roleOf } from './member-role.js'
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

/** A member that has other literal values in each of the types. */
export function tagOf(types: readonly ValueType[], app: App): string | undefined {
  return types[0]?.members
    .map(({ name }) => name)
    .find((name) => {
      const values = types.flatMap((type) => {
        const member = type.member(name)
        const role = member && roleOf(member, new Set())
        const travels =
          role?.kind === 'data' &&
          Object.keys(role.travel).length === 0 &&
          audiencesOf(type, name, app).length === 0
        return travels && !member?.type.isNullable
          ? member?.type.options.map(({ literal }) => literal)
          : [undefined]
      })
      return !values.includes(undefined) && new Set(values).size === values.length
    })
}
