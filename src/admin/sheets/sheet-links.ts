import type { Entity } from '../../entities/model/model.js'
import type { Caller } from '../../entities/service/caller.js'
import { mayTransfer } from '../../entities/sheets/access.js'
import { exportableColumns } from '../../entities/sheets/export/export.js'
import { Addresses } from '../shell/addresses.js'
import { say } from '../shell/wording.js'

/** Each address is empty if the user may not go there. An export's still needs its `format`. */
export interface SheetLinks {
  importUrl: string
  allColumnsUrl: string
  shownColumnsUrl: string
  /** Empty unless the export may be cut short. */
  warning: string
}

interface Listed {
  /** In the REST API's terms. */
  readonly query: Readonly<Record<string, string>>
  readonly columns: readonly string[]
  readonly mostRows: number
}

/** Files come from the API, so that the browser saves them as they stream. */
export function apiUrl({ context }: Caller, entity: Entity, route: string, query = {}): string {
  const search = new URLSearchParams({ ...query, culture: context!.culture })
  return `${context!.translateVirtualPath(`~/api/${entity.segment}/${route}`)}?${String(search)}`
}

export function sheetLinks(caller: Caller, entity: Entity, listed: Listed): SheetLinks {
  const { rights, context } = caller
  const cap = context!.application.limits.exportRows
  const exportUrl = (more = {}) =>
    mayTransfer(rights, entity, 'export')
      ? apiUrl(caller, entity, 'export', { ...listed.query, ...more })
      : ''
  const offered = exportableColumns(caller, entity).map(({ name }) => name)
  return {
    importUrl: mayTransfer(rights, entity, 'import')
      ? `${new Addresses(context!).list(entity)}/import`
      : '',
    allColumnsUrl: exportUrl(),
    shownColumnsUrl: exportUrl({
      select: listed.columns.filter((it) => offered.includes(it)).join(),
    }),
    warning: listed.mostRows > cap ? say(caller, 'AdminSheets.Capped', cap) : '',
  }
}
