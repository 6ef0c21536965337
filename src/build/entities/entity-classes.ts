import type { App } from '../../compiler/app/app.js'
import { displayNotConstant } from '../../compiler/diagnostics/access.js'
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { entityNotConstructible } from '../../compiler/diagnostics/entities.js'
import { hasConstantDisplay } from '../../compiler/display/declared-display.js'
import type { ClassInfo } from '../../compiler/typescript/class-info.js'
import type { Layer } from '../../entities/model/definition.js'
import { dataMembersOf } from './class-shape.js'

export const importsEntities = ({ files, program }: App): boolean =>
  files.some((file) => program.importsOf(file).includes('dotwire/entities'))

const ownClasses = ({ files, program, rowsFile }: App): ClassInfo[] =>
  files.filter((file) => file !== rowsFile).flatMap((file) => program.classesIn(file))

export const decoratedClasses = (app: App): ClassInfo[] =>
  ownClasses(app).filter(({ marks }) => marks.includes('entity'))

/** The classes that `model.entity(Class)` makes entities of, each with what ran. */
export function configuredClasses(app: App, fluent: readonly Layer[], known: readonly ClassInfo[]) {
  const types = new Set(fluent.flatMap(({ entities = [] }) => entities.map((it) => it.class)))
  const isImported = ({ place }: ClassInfo) => reachedFrom(app.configFile, app).has(place.fileName)
  return [...types].flatMap((type) => {
    if (!type || known.some(({ name }) => name === type.name)) return []
    const namesakes = ownClasses(app).filter((info) => info.name === type.name && isImported(info))
    return namesakes.map((info) => ({ info, class: type }))
  })
}

function reachedFrom(file: string, { program }: App): Set<string> {
  const reached = new Set([file])
  for (const next of reached) for (const other of program.ownImportsOf(next)) reached.add(other)
  return reached
}

export function checkClass(info: ClassInfo, app: App): Diagnostic[] {
  const isConstructible = !info.isAbstract && info.parameters.every(({ isOptional }) => isOptional)
  return [
    ...(isConstructible ? [] : [app.diagnosticAt(info.place, entityNotConstructible(info.name))]),
    // The API would not enforce a @Visible that cannot be read.
    ...dataMembersOf(info)
      .filter((member) => !hasConstantDisplay(info.instanceType, member))
      .map(({ name, place = info.place }) =>
        app.diagnosticAt(place, displayNotConstant(`\`${info.name}.${name}\``)),
      ),
  ]
}
