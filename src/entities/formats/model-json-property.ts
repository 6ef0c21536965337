import type { FieldDefinition } from '../model/definition.js'
import type { Availability, Presentation, ReferenceOptions } from '../model/options.js'
import type { Report } from '../model/problems.js'
import type { Json } from './json.js'
import { rulesOf, type Validator } from './model-json-validators.js'
import { sharedFieldOptions, type SharedProperty } from './shared-keys.js'
import { typeNamed } from './type-names.js'

const AVAILABILITY = {
  Available: 'editable',
  Hidden: 'hidden',
  NotAvailable: 'disabled',
} satisfies Record<string, Availability>

const NO_QUICK_LOOK = -2

interface Ui {
  displayName?: string | null
  isAvailableOnDataTable?: boolean
  isAvailableOnDataTableFiltering?: boolean
  creationFormAvailability?: keyof typeof AVAILABILITY
  editingFormAvailability?: keyof typeof AVAILABILITY
  quickLookOrder?: number
}

interface ForeignKey extends Pick<ReferenceOptions, 'onDelete'> {
  entityName: string
  displayPropertyName?: string | null
  access?: ReferenceOptions['foreignAccess']
}

export interface Property extends SharedProperty {
  name: string
  type?: string
  enumType?: string | null
  isRequired?: boolean
  isUnique?: boolean
  isMappedToDbField?: boolean
  allowSetByClients?: boolean
  foreignKey?: ForeignKey | null
  validators?: Validator[]
  ui?: Ui
}

/** What the file leaves out stays undefined, so that a class's own say on it counts. */
export function fieldOf(
  property: Json<Property>,
  ownTypes: readonly string[],
  report: Report,
): FieldDefinition {
  const { name, isRequired, isUnique, isMappedToDbField, allowSetByClients } = property.value
  const { foreignKey, ui } = property.value
  const typed = typeOf(property.value, ownTypes)
  const { origins, ...rules } = rulesOf(property.get('validators').children(), report)
  const required = rules.required ?? isRequired
  const mayBeText = (typed.type ?? 'string') === 'string' && !typed.typeName && !foreignKey
  return {
    ...typed,
    ...rules,
    ...sharedFieldOptions(property),
    name,
    required,
    notEmpty: required && mayBeText ? (rules.notEmpty ?? true) : undefined,
    unique: isUnique,
    stored: isMappedToDbField,
    readOnly: negated(allowSetByClients),
    references: foreignKey ? referenceOf(foreignKey) : undefined,
    display: ui && presentationOf(ui),
    origin: property.origin,
    origins: {
      ...property.located({ enum: 'enumType' }).origins,
      ...origins,
      references: property.get('foreignKey').get('entityName').origin,
      displayProperty: property.get('foreignKey').get('displayPropertyName').origin,
    },
  }
}

function typeOf({ type, enumType }: Property, ownTypes: readonly string[]) {
  const typed: Partial<FieldDefinition> = type === undefined ? {} : typeNamed(type, ownTypes)
  if (enumType == null) return typed
  return { type: typed.type === 'list' ? 'list' : 'enum', enum: enumType } as typeof typed
}

const negated = (flag: boolean | undefined) => (flag === undefined ? undefined : !flag)

const referenceOf = ({ entityName, displayPropertyName, access, onDelete }: ForeignKey) => ({
  entity: entityName,
  displayProperty: displayPropertyName ?? undefined,
  foreignAccess: access,
  onDelete,
})

function presentationOf(ui: Ui): Presentation {
  const { creationFormAvailability: onCreate, editingFormAvailability: onEdit } = ui
  const hidden = negated(ui.isAvailableOnDataTable)
  const filterable = ui.isAvailableOnDataTableFiltering
  return {
    name: ui.displayName ?? undefined,
    column: (hidden ?? filterable) === undefined ? undefined : { hidden, filterable },
    onCreate: onCreate && AVAILABILITY[onCreate],
    onEdit: onEdit && AVAILABILITY[onEdit],
    quickLookOrder: ui.quickLookOrder === NO_QUICK_LOOK ? undefined : ui.quickLookOrder,
  }
}
