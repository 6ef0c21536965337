import { expect, test } from 'vitest'
import {
  Decimal,
  GridViewDataSet,
  MultiCriteriaSortingOptions,
  NextTokenHistoryPagingOptions,
  NextTokenPagingOptions,
  SortingOptions,
} from '../../dist/index.js'

const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, group: id % 3 }))
const ids = ({ items }) => items.map(({ id }) => id)

test('with ties, each row is on exactly one page, however the source is ordered each time', () => {
  let seed = 7
  const random = () => (seed = (seed * 48271) % 2147483647)
  const shuffled = (list) =>
    list
      .map((row) => [random(), row])
      .sort(([a], [b]) => a - b)
      .map(([, row]) => row)

  for (let run = 0; run < 30; run++) {
    const all = rows(random() % 40)
    const sortDescending = run % 2 === 0
    const pageSize = 1 + (random() % 7)
    const set = new GridViewDataSet({ pageSize, sortExpression: 'group', sortDescending })
    const seen = []
    for (let isLast = false; !isLast; set.goToNextPageAndRefresh()) {
      set.loadFromArray(shuffled(all))
      seen.push(...set.items)
      isLast = set.pagingOptions.isLastPage
    }
    const sign = sortDescending ? -1 : 1
    expect(seen).toEqual(all.toSorted((a, b) => sign * (a.group - b.group)))
  }
})

test('values sort by what they mean, and null comes first', () => {
  const sorted = (...values) => {
    const set = new GridViewDataSet({ sortExpression: 'inner.value' })
    set.loadFromArray(values.map((value, id) => ({ id, inner: value === null ? null : { value } })))
    return ids(set)
  }
  expect(sorted(new Decimal(10), null, new Decimal(9))).toEqual([1, 2, 0])
  expect(sorted('Zoe', 'émile', 'adam')).toEqual([2, 1, 0])
  expect(sorted(new Date(5), new Date(1))).toEqual([1, 0])
  expect(sorted(10n, 9n)).toEqual([1, 0])
})

test('paging counts pages and names the near ones', () => {
  const set = new GridViewDataSet({ pageSize: 2 })
  set.loadFromArray([])
  expect(set.pagingOptions).toMatchObject({ pagesCount: 1, isFirstPage: true, isLastPage: true })
  set.goToPageAndRefresh(13)
  expect(set.isRefreshRequired).toBe(true)
  set.loadFromArray(rows(29))
  expect(set.isRefreshRequired).toBe(false)
  expect(set.pagingOptions.nearPageIndexes).toEqual([8, 9, 10, 11, 12, 13, 14])
})

test('several criteria: the first turns round, another moves to the front, the oldest goes', () => {
  const sorting = new MultiCriteriaSortingOptions()
  const after = (...expressions) => {
    for (const expression of expressions) sorting.setSortExpression(expression)
    return sorting.criteria.map((it) => it.sortExpression + (it.sortDescending ? '-' : '')).join()
  }
  expect(after('a', 'a', 'b')).toBe('b,a-')
  expect(after('a')).toBe('a,b')
  expect(after('c', 'd')).toBe('d,c,a')
  expect(after(null)).toBe('')
})

test('isSortingAllowed keeps an expression from the loader', async () => {
  class Limited extends SortingOptions {
    isSortingAllowed = (expression) => expression !== 'group'
  }
  const set = new GridViewDataSet().with({ sortingOptions: new Limited() })
  set.sortingOptions.sortExpression = 'group'
  set.loadFromArray(rows(4))
  expect(ids(set)).toEqual([0, 1, 2, 3])
})

test('a loader gets the key as its last criterion, and is asked again for a page that exists', async () => {
  const initial = { pageSize: 4, sortExpression: 'group', primaryKeyPropertyName: 'id' }
  const set = new GridViewDataSet(initial).with({ filteringOptions: { text: 'a' } })
  set.goToPageAndRefresh(7)
  const queries = []
  await set.loadFrom(async (query) => {
    queries.push(query)
    return { items: rows(10).slice(query.skip, query.skip + query.take), totalItemsCount: 10 }
  })
  expect(queries).toMatchObject([{ skip: 28 }, { skip: 8, take: 4, filter: { text: 'a' } }])
  expect(queries[0].sort.map(({ sortExpression }) => sortExpression)).toEqual(['group', 'id'])
  expect(ids(set)).toEqual([8, 9])
  await expect(set.loadFrom(() => ({ items: [] }))).rejects.toThrow('totalItemsCount')
})

test.each([
  [NextTokenPagingOptions, [0, 1]],
  [NextTokenHistoryPagingOptions, [2, 3]],
])('%o leaves a page whose rows are gone', async (Paging, expected) => {
  let all = rows(5)
  const set = new GridViewDataSet().with({ pagingOptions: new Paging() })
  const load = () =>
    set.loadFrom(({ token }) => ({
      items: all.slice(+token, +token + 2),
      nextPageToken: +token + 2 < all.length ? `${+token + 2}` : null,
    }))
  for (let page = 0; page < 3; page++) {
    set.goToNextPageAndRefresh()
    await load()
  }
  expect(ids(set)).toEqual([4])
  all = rows(4)
  await load()
  expect(ids(set)).toEqual(expected)
})

test('appending adds nothing when the loader has moved back to a page that is there', () => {
  const set = new GridViewDataSet({ pageSize: 2 })
  set.loadFromArray(rows(3))
  const asked = set.getOptions()
  asked.pagingOptions.goToNextPage()
  const answer = new GridViewDataSet()
  answer.applyOptions(asked)
  answer.loadFromArray(rows(2))
  set.appendResult(answer, asked)
  expect(ids(set)).toEqual([0, 1])
  expect(set.pagingOptions.isLastPage).toBe(true)
})
