/** Tells the compiler what the model says of the members of rows, so that state and forms obey it. */
import type { FieldDisplay } from '../../common/display/field-display.js'
import type { App } from '../../compiler/app/app.js'
import type { MemberNote } from '../../compiler/typescript/member-notes.js'
import { identifierOf } from '../../entities/generate/declarations.js'
import type { Entity, Field, Model, Relation } from '../../entities/model/model.js'
import type { AppModel } from './read-model.js'

export function noteFieldRights(app: App, model: Model, classes: AppModel['classes']): void {
  const derived = app.usesRows ? app.program.classesIn(app.rowsFile) : []
  for (const entity of model.entities) {
    const info =
      classes.find((it) => it.class === entity.class)?.info ??
      derived.find(({ name }) => name === identifierOf(entity.name))
    if (info) app.program.notes.add(info, notesOn(entity))
  }
}

const notesOn = ({ fields, relations }: Entity): Map<string, MemberNote> =>
  new Map([
    ...fields.map((field) => [field.name, fieldNote(field)] as const),
    ...relations.map((relation) => [relation.name, relationNote(relation)] as const),
  ])

function fieldNote(field: Field): MemberNote {
  const { read, create, update } = field.allows
  const isWritable = create || update
  // The state has no form for bytes.
  const isKeptBack = (!read && !isWritable) || field.type === 'binary'
  const marks = isKeptBack ? ['withheld'] : read ? [] : ['bind:ClientToServer', 'writeOnly']
  if (field.isKey) marks.push('key')
  return { marks, display: { ...usualDisplay(field), ...field.display, ...limitsOf(field) } }
}

/** A derived class has members that nobody asked for. */
const usualDisplay = ({ isMember, isGenerated, managed }: Field): FieldDisplay =>
  managed === 'version' || (!isMember && (isGenerated || managed))
    ? { autoGenerateField: false }
    : {}

/** The key and the version say which row is meant, and the repository checks those itself. */
function limitsOf({ allows, isKey, isGetter, managed }: Field): FieldDisplay {
  if (isKey || isGetter || managed === 'version' || !allows.read || allows.update) return {}
  return allows.create ? { createOnly: true } : { readOnly: true }
}

/** The row that a relation leads to would give its foreign key away. */
function relationNote(relation: Relation): MemberNote {
  const key = relation.kind === 'reference' ? relation.foreignKey : undefined
  const visible = relation.display.visible ?? key?.display.visible
  const marks = [key && !key.allows.read ? 'withheld' : 'mayBeUnloaded']
  // A generated form would otherwise edit the other row, and through it this one again.
  const autoGenerateField = relation.display.hint !== undefined
  return { marks, display: { autoGenerateField, ...relation.display, visible } }
}
