import type { App } from '../../compiler/app/app.js'
import type { Layer, Located } from '../../entities/model/definition.js'
import { originAt } from './class-shape.js'

type Named = Located & { readonly name: string }

/**
 * Calls do not know where they were written. But each names what it is about, and they mostly run
 * in the order of the text, so this looks for each from where it found the last.
 */
export function withOrigins(layers: readonly Layer[], app: App): Layer[] {
  const { program } = app
  const files = app.files.filter((file) =>
    /\b(defineEntities|ModelBuilder)\b/.test(program.textOf(file)),
  )
  const calls = files.flatMap((fileName) => {
    const text = program.textOf(fileName)
    return [...text.matchAll(CALL)].map(({ 1: method, 2: name, indices }) => {
      const [start, end] = indices![2]!
      return { method, name, origin: originAt({ fileName, text, span: { start, end } }, app) }
    })
  })

  let last = -1
  const locate = <Item extends Named>(item: Item, method: RegExp): Item => {
    const found = calls.flatMap((call, index) =>
      call.name === item.name && method.test(call.method!) ? index : [],
    )
    const index = found.find((it) => it > last) ?? found[0]
    if (index === undefined) return item
    last = index
    const { origin } = calls[index]!
    // A later call about the same thing takes its `origin`, but not the place of each option.
    const said = Object.entries(item).filter(([, value]) => value !== undefined)
    return { ...item, origin, origins: Object.fromEntries(said.map(([key]) => [key, origin])) }
  }
  return layers.map((layer) => ({
    ...layer,
    enums: layer.enums?.map((it) => locate(it, /^enum/)),
    endpoints: layer.endpoints?.map((it) => locate(it, /^endpoint/)),
    entities: layer.entities?.map((entity) => {
      const fields = entity.fields?.map((it) => locate(it, /field/i))
      const relations = entity.relations?.map((it) => locate(it, /^relation/))
      return (fields ?? relations) ? { ...entity, fields, relations } : locate(entity, /^entity/)
    }),
  }))
}

const CALL = /\.(entity|field|addField|relation|enum|endpoint)\(\s*['"`]?([\p{L}\p{N}_$.-]+)/dgu
