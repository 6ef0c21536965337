import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { dirname, posix } from 'node:path'
import type { App } from '../../compiler/app/app.js'
import { enumText, identifierOf } from '../../entities/generate/declarations.js'
import { rowClassesText } from '../../entities/generate/row-classes.js'
import { builtInLayer } from '../../entities/model/built-in.js'
import type { Layer } from '../../entities/model/definition.js'
import type { Entity } from '../../entities/model/model.js'
import { lastSegment } from '../../entities/model/names.js'
import { keepFromGit, writeWhole } from '../write-build.js'
import type { AppModel } from './read-model.js'

/** As much as the app's code can be told of its rows before that code has had its say on the model. */
export function rowOutlines(layers: readonly Layer[]): string {
  const nameOf = ({ name }: { name: string }) => identifierOf(lastSegment(name))
  const declarations = new Map(
    [builtInLayer(layers), ...layers].flatMap(({ enums = [], entities = [] }) => [
      ...enums.map((it) => [nameOf(it), enumText(nameOf(it), it)] as const),
      ...entities.map((it) => [nameOf(it), `export class ${nameOf(it)} {}\n`] as const),
    ]),
  )
  // The rest have names that the model is about to report.
  const usable = [...declarations].filter(([name]) => /^\p{Lu}/u.test(name))
  return `${usable.map(([, text]) => text).join('')}export {}\n`
}

export function rowsText({ model, classes, files, fluent }: AppModel, app: App): string {
  const types = model.entities.flatMap((entity): [Entity, string][] => {
    const info = classes.find((it) => it.class === entity.class)?.info
    if (!info) return []
    const reference = app.symbols.referenceTo(info.name, info.place.fileName)
    if (!reference) return [[entity, 'never']]
    const path = posix.relative(posix.dirname(app.rowsFile), reference.module)
    const specifier = JSON.stringify(path.replace(/ts$/, 'js'))
    return [[entity, `import(${specifier}).${reference.exportName}`]]
  })
  const enums = [...files, ...fluent].flatMap((layer) => layer.enums ?? []).map(({ name }) => name)
  return rowClassesText(model, new Map(types), enums)
}

/** For editors and for the bundler. */
export function writeRows(file: string, text: string): void {
  if (existsSync(file) && readFileSync(file, 'utf8') === text) return
  mkdirSync(dirname(file), { recursive: true })
  keepFromGit(dirname(file))
  writeWhole(file, text)
}
