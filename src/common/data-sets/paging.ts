const NEAR_PAGES = 5

/** Paging by number, for a source that can count its rows. */
export class PagingOptions {
  /** Counts from 0. */
  pageIndex = 0
  /** With 0, all rows are on one page. */
  pageSize = 0
  /** The rows of all pages. Loading sets it. */
  totalItemsCount = 0

  /** At least 1. */
  get pagesCount(): number {
    return this.pageSize > 0 ? Math.ceil(this.totalItemsCount / this.pageSize) || 1 : 1
  }

  get isFirstPage(): boolean {
    return this.pageIndex <= 0
  }

  get isLastPage(): boolean {
    return this.pageIndex >= this.pagesCount - 1
  }

  /** This page, and up to five on either side. */
  get nearPageIndexes(): number[] {
    return pagesNear(this.pageIndex, this.pagesCount)
  }

  goToFirstPage(): void {
    this.pageIndex = 0
  }

  /** Stays on the first page. */
  goToPreviousPage(): void {
    if (!this.isFirstPage) this.pageIndex--
  }

  /** Stays on the last page. */
  goToNextPage(): void {
    if (!this.isLastPage) this.pageIndex++
  }

  goToLastPage(): void {
    this.pageIndex = this.pagesCount - 1
  }

  /** Loading moves a page that does not exist to the nearest one that does. */
  goToPage(index: number): void {
    this.pageIndex = index
  }
}

/** @internal */
export const pagesNear = (index: number, count: number): number[] =>
  Array.from({ length: 2 * NEAR_PAGES + 1 }, (_, offset) => index - NEAR_PAGES + offset).filter(
    (page) => page >= 0 && page < count,
  )
