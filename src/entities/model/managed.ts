import type { Draft, Drafts, Mutable } from './drafts.js'
import { addField } from './fields.js'
import { fieldNamed } from './lookup.js'
import type { Field, Managed } from './model.js'
import type { FieldOptions } from './options.js'
import { invalidOption } from './problems.js'

const OPTIONS: Record<Managed, FieldOptions> = {
  version: { type: 'int', required: true, default: 1 },
  // Not required, since rows from before auditing was turned on have no such time.
  createdAt: { type: 'dateTime' },
  updatedAt: { type: 'dateTime' },
  createdBy: { type: 'string' },
  updatedBy: { type: 'string' },
  isDeleted: { type: 'boolean', required: true, default: false },
  deletedAt: { type: 'dateTime' },
}

export function addManagedFields(draft: Draft, drafts: Drafts): void {
  const { entity, definition } = draft
  if (definition.audited) {
    for (const role of ['createdAt', 'updatedAt'] as const) manage(draft, role, drafts)
    for (const role of ['createdBy', 'updatedBy'] as const)
      if (fieldNamed(entity, role)) manage(draft, role, drafts)
  }
  if (definition.softDelete) addSoftDelete(draft, drafts)
  manage(draft, 'version', drafts, isOwnVersion(draft) ? 'rowVersion' : 'version')
}

export function addSoftDelete(draft: Draft, drafts: Drafts): void {
  for (const role of ['isDeleted', 'deletedAt'] as const) manage(draft, role, drafts)
}

/** A class declares `version = 0` to carry the row's version through a form. Any other is the app's data. */
function isOwnVersion({ entity, fieldDefinitions }: Draft): boolean {
  const field = fieldNamed(entity, 'version')
  if (!field) return false
  const { memberType, type } = fieldDefinitions.get(field)!
  return type !== undefined || (memberType !== 'double' && memberType !== 'int')
}

/** Takes over the declared field of that name, or adds one. */
function manage(draft: Draft, role: Managed, drafts: Drafts, name: string = role): void {
  const { entity } = draft
  const { type, required = false, default: initial } = OPTIONS[role]
  const field: Mutable<Field> =
    fieldNamed(entity, name) ?? addField(draft, { name, ...OPTIONS[role] }, drafts)
  if (field.type !== type && !(role === 'version' && field.type === 'double')) {
    const message = `Dotwire fills in ${entity.name}.${field.name}, which has to be a ${type} for that.`
    drafts.report(
      invalidOption(message, 'Change its type or its name.'),
      draft.fieldDefinitions.get(field),
    )
  }
  Object.assign(field, { type, isRequired: required, default: initial, managed: role })
  field.allows = { ...field.allows, create: false, update: false }
  entity.managed = { ...entity.managed, [role]: field }
}
