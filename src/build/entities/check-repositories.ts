import type { App } from '../../compiler/app/app.js'
import { injectedTypesOf } from '../../compiler/app/injection.js'
import type { Diagnostic } from '../../compiler/diagnostics/diagnostic.js'
import { notAnEntity } from '../../compiler/diagnostics/entities.js'
import { ownModule } from '../../compiler/package-paths.js'
import { importsEntities } from './entity-classes.js'

const REPOSITORY = `${ownModule('entities/repository/repository.d.ts')}#Repository`

/** Each `Repository<X>` that a class asks for has to be an entity's. */
export function checkRepositories(app: App): Diagnostic[] {
  if (!importsEntities(app)) return []
  const classes = app.files.flatMap((file) => app.program.classesIn(file))
  return classes.flatMap(injectedTypesOf).flatMap(({ type, place }) => {
    const [row] = type.classInfo?.id === REPOSITORY ? type.typeArguments : []
    // A type parameter is checked where a subclass fills it in, and the checker reports a wrong name.
    if (!row || row.isTypeParameter || row.category === 'error') return []
    const isEntity = row.classInfo && app.program.notes.hasClass(row.classInfo)
    return isEntity ? [] : app.diagnosticAt(place, notAnEntity(type.text, row.text))
  })
}
