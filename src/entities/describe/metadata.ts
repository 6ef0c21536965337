/** An entity in the shape of Chd.AutoUI's metadata, for front ends that draw their own screens. */
import type { ColumnDisplay } from '../../common/display/field-display.js'
import type { Entity, Field, Links } from '../model/model.js'
import { pascalCase } from '../model/names.js'
import type { FieldType, Operation, Presentation } from '../model/options.js'
import { tablePermission } from '../model/permissions.js'
import { linksFor, offers } from '../security/offered.js'
import { ACTIONS, type Rights } from '../security/rights.js'
import { fieldEditor, linksEditor } from './metadata-editors.js'
import type { Translate } from './translate.js'

const TYPES: Readonly<Record<FieldType, string>> = {
  string: 'string',
  guid: 'string',
  enum: 'string',
  time: 'string',
  binary: 'string',
  int: 'number',
  long: 'number',
  double: 'number',
  decimal: 'number',
  boolean: 'boolean',
  date: 'date',
  dateTime: 'date',
  list: 'array',
  file: 'object',
  image: 'object',
}

export function metadataOf(entity: Entity, rights: Rights, translate: Translate): object {
  const { name, menu, segment } = entity
  const [canCreate, canUpdate] = [
    offers(entity, 'create', rights),
    offers(entity, 'update', rights),
  ]
  const isWritable = (field: Field) =>
    (canCreate && rights.allows(field, 'create')) || (canUpdate && rights.allows(field, 'update'))

  const fields = entity.fields.filter((field) => rights.allows(field, 'read') || isWritable(field))
  const members = [...fields, ...linksFor(entity, rights)]
  const inForm = inOrder(members, ({ order }) => order)
  const inGrid = inOrder(inForm, ({ column, order }) => column?.order ?? order)

  const properties = members.map((member) => {
    const isLinks = 'kind' in member
    const { display } = member
    const isShown = isLinks || rights.allows(member, 'read')
    const isQueryable = !isLinks && rights.allows(member, 'query')
    const grid = {
      order: inGrid.indexOf(member) + 1,
      width: pixelsOf(display.column),
      sortable: isQueryable && entity.isSortable && (display.column?.sortable ?? true),
      filterable: isQueryable && (display.column?.filterable ?? true),
      format: display.dataFormatString,
      hidden: isHiddenInGrid(member),
    }
    const form = {
      label: translate(display.name) ?? pascalCase(member.name),
      ...(isLinks ? linksEditor(member) : fieldEditor(entity, member, rights)),
      placeholder: translate(display.prompt),
      readOnly: isLinks ? !canCreate && !canUpdate : !isWritable(member),
      order: inForm.indexOf(member) + 1,
    }
    return {
      name: pascalCase(member.name),
      type: isLinks ? 'array' : TYPES[member.type],
      grid: isShown ? grid : undefined,
      form: isInForms(member) ? form : undefined,
    }
  })

  return {
    entityName: name,
    title: translate(menu.title),
    icon: menu.icon,
    route: menu.route ?? `/${segment}`,
    description: translate(menu.description),
    permissions: {
      create: neededFor(entity, 'create', rights),
      read: neededFor(entity, entity.operations.has('list') ? 'list' : 'get', rights),
      update: neededFor(entity, 'update', rights),
      delete: neededFor(entity, 'delete', rights),
    },
    properties,
  }
}

/** To a Chd client, an empty list admits everyone, and any other only those with one of its roles. */
function neededFor(entity: Entity, operation: Operation, rights: Rights): readonly string[] {
  const action = ACTIONS[operation]
  const access = entity.access[action]
  const isRoles = typeof access === 'object' && !('permission' in access)
  if (isRoles && access.length > 0 && entity.operations.has(operation)) return access
  return offers(entity, operation, rights) ? [] : [tablePermission(entity, action, 'SYSTEM')]
}

type Member = Field | Links

function inOrder(members: Member[], orderOf: (display: Presentation) => number | undefined) {
  const place = ({ display }: Member) => orderOf(display) ?? Number.MAX_SAFE_INTEGER
  return members.toSorted((a, b) => place(a) - place(b))
}

const pixelsOf = ({ width }: ColumnDisplay = {}): number | undefined =>
  /^[\d.]+(px)?$/.test(String(width)) ? parseFloat(String(width)) : undefined

const isBookkeeping = (member: Member): boolean =>
  !('kind' in member) && /^(version|isDeleted|deletedAt)$/.test(member.managed ?? '')

const isGenerated = (member: Member): boolean =>
  member.display.autoGenerateField ?? !isBookkeeping(member)

const isHiddenInGrid = (member: Member): boolean =>
  member.display.column?.hidden ?? !(member.isInLists && isGenerated(member))

const isInForms = (member: Member): boolean =>
  isGenerated(member) &&
  !(member.display.onCreate === 'hidden' && member.display.onEdit === 'hidden')
