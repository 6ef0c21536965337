import { readFileSync } from 'node:fs'
import { APP_ADMIN_VIEWS } from '../../common/admin.js'
import {
  unknownAdminEntity,
  unknownAdminMember,
  unknownAdminPart,
} from '../../compiler/diagnostics/admin.js'
import { reporter, type Diagnostic, type Problem } from '../../compiler/diagnostics/diagnostic.js'
import { referencesOf } from '../../entities/model/lookup.js'
import type { Entity, Model } from '../../entities/model/model.js'
import { loose } from '../../entities/model/names.js'

/** A kind of thing that an app can replace, with a file in `views/admin/<segment>/<folder>/`. */
export interface Part {
  readonly folder: string
  readonly slot: string
  /** The type of the data context there. */
  readonly context: string
  /** The admin's own. A file of any other name adds an action. Without these, files name members. */
  readonly actions?: readonly string[]
}

export const PARTS: readonly Part[] = [
  { folder: 'columns', slot: 'ColumnSlot', context: 'ListCell' },
  { folder: 'fields', slot: 'FieldSlot', context: 'FormField' },
  {
    folder: 'row-actions',
    slot: 'RowActionSlot',
    context: 'ListRow',
    actions: ['edit', 'quickLook', 'restore'],
  },
  {
    folder: 'bulk-actions',
    slot: 'BulkActionSlot',
    context: 'AdminList',
    actions: ['delete', 'restore'],
  },
  {
    folder: 'list-actions',
    slot: 'ListActionSlot',
    context: 'AdminList',
    actions: ['new', 'sheets'],
  },
  {
    folder: 'form-actions',
    slot: 'FormActionSlot',
    context: 'AdminForm',
    actions: ['save', 'delete'],
  },
]

export interface Replacement {
  readonly part: Part
  readonly path: string
  /** Of the slots that it fills: `Order.status`, or `Order` for an added action. */
  readonly names: readonly string[]
}

const PLACE = new RegExp(`^${APP_ADMIN_VIEWS}([^/]+)/([^/]+)/([^/]+)\\.dotcontrol$`)

export function findReplacements(
  root: string,
  paths: readonly string[],
  model: Model,
  diagnostics: Diagnostic[],
): Replacement[] {
  return paths.flatMap((path) => {
    const found = replacementAt(path, model)
    if (!found || 'part' in found) return found ?? []
    const file = { path, text: readFileSync(`${root}/${path}`, 'utf8') }
    reporter(file, diagnostics)({ start: 0, end: 0 }, found)
    return []
  })
}

function replacementAt(path: string, { entities }: Model): Replacement | Problem | undefined {
  const [, segment = '', folder = '', file = ''] = PLACE.exec(path) ?? []
  const entity = entities.find((it) => loose(it.segment) === loose(segment))
  const part = PARTS.find((it) => loose(it.folder) === loose(folder))
  if (!part)
    return (
      entity &&
      unknownAdminPart(
        folder,
        PARTS.map((it) => it.folder),
      )
    )
  if (!entity)
    return unknownAdminEntity(
      segment,
      entities.map((it) => it.segment),
    )

  const names = part.actions?.filter((it) => loose(it) === loose(file)) ?? namesOf(entity, file)
  if (names.length > 0) return { part, path, names: names.map((it) => `${entity.name}.${it}`) }
  if (part.actions) return { part, path, names: [entity.name] }
  const members = [...entity.fields, ...entity.relations]
  return unknownAdminMember(
    entity.name,
    file,
    members.map((it) => it.jsonName),
  )
}

/** A reference and its foreign key stand for each other. */
function namesOf(entity: Entity, name: string): string[] {
  const members = [
    ...referencesOf(entity).map((reference) => [reference, reference.foreignKey]),
    ...[...entity.fields, ...entity.relations].map((member) => [member]),
  ]
  const found = members.find((alike) => alike.some((it) => loose(it.name) === loose(name)))
  return found?.map(({ jsonName }) => jsonName) ?? []
}
