import type { FieldDefinition } from '../model/definition.js'
import { TYPE_NAMES } from '../model/field-types.js'
import type { FieldType, ScalarType } from '../model/options.js'
import { holdsBytes } from '../model/value-types.js'

type Typed = Pick<FieldDefinition, 'type' | 'itemType' | 'typeName'>

const BUILT_IN = new Map(
  Object.entries(TYPE_NAMES).map(([name, type]) => [name.toLowerCase(), type]),
)

const isScalar = (type: FieldType): type is ScalarType => !holdsBytes({ type })

/**
 * `ownTypes` are the file's enums and entities, which come first: `Image` may well be one of them.
 * Any other name is left for the model to look up, since another layer may declare it.
 */
export function typeNamed(written: string, ownTypes: readonly string[]): Typed {
  // Whatever is not required can be null, so C#'s question mark adds nothing.
  const bare = (name: string) => name.trim().replace(/\?$/, '')
  const builtIn = (name: string) =>
    ownTypes.includes(name) ? undefined : BUILT_IN.get(name.toLowerCase())

  const name = bare(written)
  const [, inner] = /^List\s*<(.+)>$/i.exec(name) ?? []
  if (inner === undefined) return builtIn(name) ? { type: builtIn(name) } : { typeName: name }
  const itemType = builtIn(bare(inner))
  if (itemType === undefined) return { type: 'list', typeName: bare(inner) }
  return isScalar(itemType) ? { type: 'list', itemType } : { typeName: name }
}
