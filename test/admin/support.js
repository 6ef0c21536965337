/** What the tests of lists ask of a page. */
export const NAMES = '.list-table td.leading'
export const HEADERS = '.list-table th:not(.list-check, :last-child)'
export const SUMMARY = '.list-pager [role=status]'
export const NOTICE = 'main > [role=status]'

export const button = (scope, name) => scope.getByRole('button', { name, exact: true })
export const queryOf = (page) => Object.fromEntries(new URL(page.url()).searchParams)
export const select = (page, name) => page.getByLabel(`Select ${name}`, { exact: true }).check()

export const overflows = (page) =>
  page.evaluate(() => document.documentElement.scrollWidth > document.documentElement.clientWidth)
