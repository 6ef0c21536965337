import type { RequestContext } from '../../server/request-context.js'

export const PAGE_SIZES = [10, 25, 50, 100]
const USUAL_PAGE_SIZE = 25

/** What the user has asked a list for. The address holds it, under the REST API's names. */
export class ListView {
  search = ''
  filter = ''
  sort = ''
  page = 1
  pageSize = USUAL_PAGE_SIZE
  /** Empty for the usual ones. */
  columns: string[] = []
  deleted = false

  static from(query: RequestContext['query']): ListView {
    const text = (name: string) =>
      [query[name]].flat().findLast((it) => typeof it === 'string') ?? ''
    return Object.assign(new ListView(), {
      search: text('search'),
      filter: text('filter'),
      sort: text('sort'),
      page: Number(text('page')),
      pageSize: Number(text('pageSize')),
      columns: text('columns').split(',').filter(Boolean),
      deleted: text('deleted') === 'true',
    })
  }

  /** Both the address and a postback can hold any number. */
  mend(): void {
    if (!Number.isInteger(this.page) || this.page < 1 || this.page > 1e9) this.page = 1
    if (!PAGE_SIZES.includes(this.pageSize)) this.pageSize = USUAL_PAGE_SIZE
  }

  /** Without what is usual. */
  toQuery(): Record<string, string> {
    const { search, filter, sort, page, pageSize, columns, deleted } = this
    return given({
      search: search.trim(),
      filter,
      sort,
      page: page > 1 && String(page),
      pageSize: pageSize !== USUAL_PAGE_SIZE && String(pageSize),
      columns: columns.join(),
      deleted: deleted && 'true',
    })
  }

  /** What has the REST API give the same rows, on all pages. */
  toApiQuery(): Record<string, string> {
    const { search, filter, sort, deleted } = this
    return given({
      search: search.trim(),
      filter: deleted ? `isDeleted=true${filter && `,(${filter})`}` : filter,
      sort,
      includeDeleted: deleted && 'true',
    })
  }
}

const given = (values: Record<string, string | false>) =>
  Object.fromEntries(Object.entries(values).filter(([, it]) => it)) as Record<string, string>
