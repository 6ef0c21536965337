/** A role's permissions, as a table of entities by operations, and a list of the rest. */
import { PERMISSION_ENTITY, ROLE_ENTITY } from '../../entities/model/identity.js'
import type { Entity, Field } from '../../entities/model/model.js'
import {
  LEVELS,
  permissionsOf,
  tablePermission,
  TRANSFER_ACTIONS,
  transferPermission,
} from '../../entities/model/permissions.js'
import { ALWAYS } from '../../entities/query/condition.js'
import { Selection } from '../../entities/query/selection.js'
import { listRows } from '../../entities/service/read.js'
import { can } from '../shell/abilities.js'
import type { Choice } from '../form/state.js'
import type { Wording } from '../form/wording.js'

/** With one permission it is a checkbox, and with several a choice among levels, from the widest. */
export interface PermissionCell {
  label: string
  permissions: Choice[]
  isGranted: boolean
  level: string
}

export interface MatrixRow {
  title: string
  cells: PermissionCell[]
}

export interface PermissionMatrix {
  columns: string[]
  rows: MatrixRow[]
  others: PermissionCell[]
}

const COLUMNS = {
  read: 'PermissionRead',
  create: 'PermissionCreate',
  update: 'PermissionUpdate',
  delete: 'PermissionDelete',
  assign: 'PermissionAssign',
  import: 'PermissionImport',
  export: 'PermissionExport',
} as const

const LEVEL_TEXTS = { SYSTEM: 'LevelSystem', TEAM: 'LevelTeam', USER: 'LevelUser' } as const

export const holdsPermissions = ({ fullName }: Entity, { name }: Field): boolean =>
  fullName === ROLE_ENTITY && name === 'permissions'

/** Whoever cannot change the role is shown only what it has. */
export async function loadMatrix(wording: Wording, held: readonly string[], isEditable: boolean) {
  const { entities } = wording.caller.model
  const ordered = entities.toSorted((a, b) => Number(a.isBuiltIn) - Number(b.isBuiltIn))
  const matrix: PermissionMatrix = {
    columns: Object.values(COLUMNS).map((text) => wording.say(text)),
    rows: ordered.map((entity) => rowOf(wording, entity)),
    others: await otherCells(wording, held),
  }
  const widestFirst = cellsOf(matrix).flatMap(({ permissions }) => permissions.map(({ id }) => id))
  setGranted(
    matrix,
    widestFirst.filter((name) => held.includes(name)),
  )
  if (isEditable) return matrix
  const rows = matrix.rows.filter(({ cells }) => cells.some(grantOf))
  return { ...matrix, rows, others: matrix.others.filter(grantOf) }
}

function rowOf(wording: Wording, entity: Entity): MatrixRow {
  const title = wording.plural(entity)
  const known = permissionsOf(entity)
  const cells = Object.entries(COLUMNS).map(([key, text]) => {
    const column = key as keyof typeof COLUMNS
    const permissions =
      column === 'import' || column === 'export'
        ? [{ id: transferPermission(entity, column), text: '' }]
        : LEVELS.map((level) => ({
            id: tablePermission(entity, column, level),
            text: wording.say(LEVEL_TEXTS[level]),
          }))
    return cellOf(
      `${title}: ${wording.say(text)}`,
      permissions.filter(({ id }) => known.includes(id)),
    )
  })
  return { title, cells }
}

const cellOf = (label: string, permissions: Choice[]): PermissionCell => ({
  label,
  permissions,
  isGranted: false,
  level: '',
})

/** A permission that the role holds and the app no longer has is listed too, so that it can be taken away. */
async function otherCells(wording: Wording, held: readonly string[]): Promise<PermissionCell[]> {
  const { entities, permissions } = wording.caller.model
  const needed = wording.say('PermissionNeeded')
  const transfers = [
    [TRANSFER_ACTIONS.import, wording.say('PermissionImportAction'), needed],
    [TRANSFER_ACTIONS.export, wording.say('PermissionExportAction'), needed],
    [TRANSFER_ACTIONS.template, wording.say('PermissionTemplateAction'), ''],
  ] as const
  const descriptions = new Map(await customPermissions(wording))
  const listed = new Set([...entities.flatMap(permissionsOf), ...Object.values(TRANSFER_ACTIONS)])
  const rest = [...new Set([...permissions, ...descriptions.keys(), ...held])]
    .filter((name) => !listed.has(name))
    .map((name) => [name, name, descriptions.get(name) ?? ''] as const)
  return [...transfers, ...rest].map(([id, label, text]) => cellOf(label, [{ id, text }]))
}

async function customPermissions({ caller }: Wording): Promise<[string, string][]> {
  const entity = caller.model.entities.find(({ fullName }) => fullName === PERMISSION_ENTITY)!
  if (!can(caller, entity, 'list')) return []
  const selection = new Selection(entity).addReadable(caller.vocabulary('read'))
  const { items } = await listRows(caller, { where: ALWAYS, selection }, false)
  return items.map((row) => [row['name'] as string, (row['description'] as string | null) ?? ''])
}

const cellsOf = ({ rows, others }: PermissionMatrix): PermissionCell[] => [
  ...rows.flatMap(({ cells }) => cells),
  ...others,
]

const grantOf = ({ permissions, isGranted, level }: PermissionCell): string =>
  permissions.length === 1 ? (isGranted ? permissions[0]!.id : '') : level

export const grantedIn = (matrix: PermissionMatrix): string[] =>
  cellsOf(matrix).map(grantOf).filter(Boolean)

function grant(cell: PermissionCell, name: string | undefined): void {
  cell.isGranted = name !== undefined
  cell.level = name ?? ''
}

/** Of two levels for one cell, the one that is named first counts. */
export function setGranted(matrix: PermissionMatrix, names: readonly string[]): void {
  for (const cell of cellsOf(matrix))
    grant(
      cell,
      names.find((name) => cell.permissions.some(({ id }) => id === name)),
    )
}

/** Grants everything at the widest level, or else, if the row has that already, nothing. */
export function toggleRow({ cells }: MatrixRow): void {
  const isFull = cells.every((cell) => grantOf(cell) === (cell.permissions[0]?.id ?? ''))
  for (const cell of cells) grant(cell, isFull ? undefined : cell.permissions[0]?.id)
}
